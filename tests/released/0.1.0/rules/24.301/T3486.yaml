format: 1
id: T3486
kind: monitor
party: network
include: network-resends
title: The network resends an unanswered bearer modification four times, on time
revision: 1
source: TS 24.301 V19.6.0 6.4.3.6 a
can_be_wrong:
  - Many cores are configured with other timers or counts, or give up early.

parameters:
  T3486: {normal: 8s, ce: 16s, nb: 188s}

steps:
  - step: request
    network: MODIFY EPS BEARER CONTEXT REQUEST
    derive: first transmission
    when: {ue.heard: true}
    contents: {ebi: $EBI}
  - steps: [resend 1, resend 2, resend 3, resend 4]
    network: MODIFY EPS BEARER CONTEXT REQUEST
    when: {ebi: $EBI}
    after: T3486
    due_if: {$REPEAT: false, $TAP: {not: nas}}
  - step: give up
    forbid: MODIFY EPS BEARER CONTEXT REQUEST
    when: {ebi: $EBI}
    within: T3486

ends:
  - ue: [MODIFY EPS BEARER CONTEXT ACCEPT, MODIFY EPS BEARER CONTEXT REJECT]
    when: {ebi: $EBI}
    as: pass
  - ue: PDN DISCONNECT REQUEST
    as: nothing
  - network: DEACTIVATE EPS BEARER CONTEXT REQUEST
    as: nothing

format: 1
id: T3495
kind: monitor
party: network
include: network-resends
title: The network resends an unanswered bearer deactivation four times, on time
revision: 1
source: TS 24.301 V19.6.0 6.4.4.5 a
can_be_wrong:
  - Many cores are configured with other timers or counts, or give up early.

parameters:
  T3495: {normal: 8s, ce: 16s, nb: 188s}

steps:
  - step: request
    network: DEACTIVATE EPS BEARER CONTEXT REQUEST
    derive: first transmission
    when: {ue.heard: true}
    contents: {ebi: $EBI}
  - steps: [resend 1, resend 2, resend 3, resend 4]
    network: DEACTIVATE EPS BEARER CONTEXT REQUEST
    when: {ebi: $EBI}
    after: T3495
    due_if: {$REPEAT: false, $TAP: {not: nas}}
  - step: give up
    forbid: DEACTIVATE EPS BEARER CONTEXT REQUEST
    when: {ebi: $EBI}
    within: T3495

ends:
  - ue: DEACTIVATE EPS BEARER CONTEXT ACCEPT
    when: {ebi: $EBI}
    as: pass

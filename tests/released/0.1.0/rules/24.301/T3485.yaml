format: 1
id: T3485
kind: monitor
party: network
include: network-resends
title: The network resends an unanswered bearer activation four times, on time
revision: 1
source: TS 24.301 V19.6.0 6.4.1.6 a, 6.4.2.6 a
can_be_wrong:
  - Many cores are configured with other timers or counts, or give up early.

parameters:
  T3485: {normal: 8s, ce: 16s, nb: 188s}

steps:
  - step: request
    network: [ACTIVATE DEFAULT EPS BEARER CONTEXT REQUEST, ACTIVATE DEDICATED EPS BEARER CONTEXT REQUEST]
    derive: first transmission
    when: {ue.heard: true, in_attach: false}
    contents: {ebi: $EBI}
  - steps: [resend 1, resend 2, resend 3, resend 4]
    network: [ACTIVATE DEFAULT EPS BEARER CONTEXT REQUEST, ACTIVATE DEDICATED EPS BEARER CONTEXT REQUEST]
    when: {ebi: $EBI}
    after: T3485
    due_if: {$REPEAT: false, $TAP: {not: nas}}
  - step: give up
    forbid: [ACTIVATE DEFAULT EPS BEARER CONTEXT REQUEST, ACTIVATE DEDICATED EPS BEARER CONTEXT REQUEST]
    when: {ebi: $EBI}
    within: T3485

ends:
  - ue:
      - ACTIVATE DEFAULT EPS BEARER CONTEXT ACCEPT
      - ACTIVATE DEFAULT EPS BEARER CONTEXT REJECT
      - ACTIVATE DEDICATED EPS BEARER CONTEXT ACCEPT
      - ACTIVATE DEDICATED EPS BEARER CONTEXT REJECT
    when: {ebi: $EBI}
    as: pass
  - ue: PDN DISCONNECT REQUEST
    as: nothing
  - network: DEACTIVATE EPS BEARER CONTEXT REQUEST
    as: nothing

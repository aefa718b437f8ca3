format: 1
id: T3482
kind: monitor
include: ue-resends
title: An unanswered PDN CONNECTIVITY REQUEST is resent four times, on time
revision: 1
source: TS 24.301 V19.6.0 6.5.1.5 a
can_be_wrong:
  - A NAS log does not show a lower-layer failure, after which the UE may resend at once (6.3.3).
  - A new request that takes the same PTI just as the fifth timer expires looks like a sixth transmission.

parameters:
  T3482: {normal: 8s, ce: 16s, nb: 188s}

steps:
  - step: request
    ue: PDN CONNECTIVITY REQUEST
    derive: first transmission
    when: {in_attach: false, request_type: {not: [4, 6]}}
    contents: {pti: $PTI}
  - steps: [resend 1, resend 2, resend 3, resend 4]
    ue: PDN CONNECTIVITY REQUEST
    when: {pti: $PTI}
    after: T3482
    due_if: {$REPEAT: false, $TAP: {not: nas}}
  - step: give up
    forbid: PDN CONNECTIVITY REQUEST
    when: {pti: $PTI}
    within: T3482

ends:
  - network: [ACTIVATE DEFAULT EPS BEARER CONTEXT REQUEST, PDN CONNECTIVITY REJECT]
    when: {pti: $PTI}
    as: pass

format: 1
id: T3492
kind: monitor
include: ue-resends
title: An unanswered PDN DISCONNECT REQUEST is resent four times, on time
revision: 1
source: TS 24.301 V19.6.0 6.5.2.5 a
can_be_wrong:
  - A NAS log does not show a lower-layer failure, after which the UE may resend at once (6.3.3).
  - A new request that takes the same PTI just as the fifth timer expires looks like a sixth transmission.

parameters:
  T3492: {normal: 6s, ce: 14s, nb: 186s}

steps:
  - step: request
    ue: PDN DISCONNECT REQUEST
    derive: first transmission
    contents: {pti: $PTI}
  - steps: [resend 1, resend 2, resend 3, resend 4]
    ue: PDN DISCONNECT REQUEST
    when: {pti: $PTI}
    after: T3492
    due_if: {$REPEAT: false, $TAP: {not: nas}}
  - step: give up
    forbid: PDN DISCONNECT REQUEST
    when: {pti: $PTI}
    within: T3492

ends:
  - network: [DEACTIVATE EPS BEARER CONTEXT REQUEST, PDN DISCONNECT REJECT]
    when: {pti: $PTI}
    as: pass
  # It may collide with the request, and so end it.
  - network: DEACTIVATE EPS BEARER CONTEXT REQUEST
    as: nothing

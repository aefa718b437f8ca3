format: 1
id: T3480
kind: monitor
include: ue-resends
title: An unanswered BEARER RESOURCE ALLOCATION REQUEST is resent four times, on time
revision: 1
source: TS 24.301 V19.6.0 6.5.3.5 a
can_be_wrong:
  - A NAS log does not show a lower-layer failure, after which the UE may resend at once (6.3.3).
  - A new request that takes the same PTI just as the fifth timer expires looks like a sixth transmission.

parameters:
  T3480: {normal: 8s, ce: 16s, nb: 188s}

steps:
  - step: request
    ue: BEARER RESOURCE ALLOCATION REQUEST
    derive: first transmission
    contents: {pti: $PTI}
  - steps: [resend 1, resend 2, resend 3, resend 4]
    ue: BEARER RESOURCE ALLOCATION REQUEST
    when: {pti: $PTI}
    after: T3480
    due_if: {$REPEAT: false, $TAP: {not: nas}}
  - step: give up
    forbid: BEARER RESOURCE ALLOCATION REQUEST
    when: {pti: $PTI}
    within: T3480

ends:
  - network:
      - ACTIVATE DEDICATED EPS BEARER CONTEXT REQUEST
      - MODIFY EPS BEARER CONTEXT REQUEST
      - BEARER RESOURCE ALLOCATION REJECT
    when: {pti: $PTI}
    as: pass
  # It may collide with the request, and so end it.
  - network: DEACTIVATE EPS BEARER CONTEXT REQUEST
    as: nothing

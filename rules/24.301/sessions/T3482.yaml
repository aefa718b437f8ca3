format: 1
id: T3482
kind: monitor
subject: Sessions and bearers
include: ue-resends
title: An unanswered PDN CONNECTIVITY REQUEST is resent four times, on time
revision: 2
source: TS 24.301 V19.6.0 6.5.1.5 a
can_be_wrong:
  - A NAS log does not show a lower-layer failure, after which the UE may resend at once (6.3.3).
  - A new request for the same thing that takes the same PTI just as the fifth timer expires looks like a sixth
    transmission.

parameters:
  T3482: {normal: 8s, ce: 16s, nb: 188s}

steps:
  - step: request
    ue: PDN CONNECTIVITY REQUEST
    derive: first transmission
    when: {in_attach: false, request_type: {not: [4, 6]}, pti: 1..254}
    contents: {pti: $PTI, apn: $APN, pdn_type: $TYPE}
  - steps: [resend 1, resend 2, resend 3, resend 4]
    ue: PDN CONNECTIVITY REQUEST
    when: &same {pti: $PTI, apn: $APN, pdn_type: $TYPE}
    after: T3482
    due_if: {$REPEAT: false, $TAP: {not: nas}}
    reason: "the UE did not resend its unanswered request for a PDN connection when T3482 expired: {details}"
  - step: give up
    forbid: PDN CONNECTIVITY REQUEST
    when: *same
    within: T3482
    reason: >-
      the UE sent its request for a PDN connection a sixth time, though it must give up when T3482 expires for the fifth
      time

ends:
  - {network: [ACTIVATE DEFAULT EPS BEARER CONTEXT REQUEST, PDN CONNECTIVITY REJECT], when: {pti: $PTI}, as: pass}
  # Another request under this PTI shows that the UE has given this one up.
  - {ue: [PDN CONNECTIVITY REQUEST, PDN DISCONNECT REQUEST], when: {pti: $PTI}, as: nothing}
  - {ue: [BEARER RESOURCE ALLOCATION REQUEST, BEARER RESOURCE MODIFICATION REQUEST], when: {pti: $PTI}, as: nothing}

format: 1
id: T3492
kind: monitor
subject: Sessions and bearers
include: ue-resends
title: An unanswered PDN DISCONNECT REQUEST is resent four times, on time
revision: 2
source: TS 24.301 V19.6.0 6.5.2.5
can_be_wrong:
  - A NAS log does not show a lower-layer failure, after which the UE may resend at once (6.3.3).
  - A new request for the same thing that takes the same PTI just as the fifth timer expires looks like a sixth
    transmission.

parameters:
  T3492: {normal: 6s, ce: 14s, nb: 186s}

steps:
  - step: request
    ue: PDN DISCONNECT REQUEST
    derive: first transmission
    when: {pti: 1..254}
    contents: {pti: $PTI, linked_eps_bearer_identity: $EBI}
  - steps: [resend 1, resend 2, resend 3, resend 4]
    ue: PDN DISCONNECT REQUEST
    when: &same {pti: $PTI, linked_eps_bearer_identity: $EBI}
    after: T3492
    due_if: {$REPEAT: false, $TAP: {not: nas}}
    reason: "the UE did not resend its unanswered request to disconnect a PDN when T3492 expired: {details}"
  - step: give up
    forbid: PDN DISCONNECT REQUEST
    when: *same
    within: T3492
    reason: >-
      the UE sent its request to disconnect a PDN a sixth time, though it must give up when T3492 expires for the fifth
      time

ends:
  - {network: [DEACTIVATE EPS BEARER CONTEXT REQUEST, PDN DISCONNECT REJECT], when: {pti: $PTI}, as: pass}
  # The network may deactivate the default bearer of its own accord.
  # That of a dedicated bearer changes nothing (case d).
  - {network: DEACTIVATE EPS BEARER CONTEXT REQUEST, when: {ebi: $EBI}, as: nothing}
  # Its answer shows that the network's request crossed this one.
  - {ue: DEACTIVATE EPS BEARER CONTEXT ACCEPT, when: {ebi: $EBI}, as: nothing}
  # Another request under this PTI shows that the UE has given this one up.
  - {ue: [PDN CONNECTIVITY REQUEST, PDN DISCONNECT REQUEST], when: {pti: $PTI}, as: nothing}
  - {ue: [BEARER RESOURCE ALLOCATION REQUEST, BEARER RESOURCE MODIFICATION REQUEST], when: {pti: $PTI}, as: nothing}

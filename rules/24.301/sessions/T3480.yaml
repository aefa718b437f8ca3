format: 1
id: T3480
kind: monitor
subject: Sessions and bearers
include: ue-resends
title: An unanswered BEARER RESOURCE ALLOCATION REQUEST is resent four times, on time
revision: 2
source: TS 24.301 V19.6.0 6.5.3.5
can_be_wrong:
  - A NAS log does not show a lower-layer failure, after which the UE may resend at once (6.3.3).
  - A new request for the same thing that takes the same PTI just as the fifth timer expires looks like a sixth
    transmission.

parameters:
  T3480: {normal: 8s, ce: 16s, nb: 188s}

steps:
  - step: request
    ue: BEARER RESOURCE ALLOCATION REQUEST
    derive: first transmission
    when: {pti: 1..254}
    contents: {pti: $PTI, linked_eps_bearer_identity: $EBI, traffic_flow_aggregate: $FLOW}
  - steps: [resend 1, resend 2, resend 3, resend 4]
    ue: BEARER RESOURCE ALLOCATION REQUEST
    when: &same {pti: $PTI, linked_eps_bearer_identity: $EBI, traffic_flow_aggregate: $FLOW}
    after: T3480
    due_if: {$REPEAT: false, $TAP: {not: nas}}
    reason: "the UE did not resend its unanswered request for bearer resources when T3480 expired: {details}"
  - step: give up
    forbid: BEARER RESOURCE ALLOCATION REQUEST
    when: *same
    within: T3480
    reason: >-
      the UE sent its request for bearer resources a sixth time, though it must give up when T3480 expires for the fifth
      time

ends:
  - network:
      - ACTIVATE DEDICATED EPS BEARER CONTEXT REQUEST
      - MODIFY EPS BEARER CONTEXT REQUEST
      - BEARER RESOURCE ALLOCATION REJECT
    when: {pti: $PTI}
    as: pass
  # Case c: the deactivation of its default bearer aborts it.
  - {network: DEACTIVATE EPS BEARER CONTEXT REQUEST, when: {any: [{ebi: $EBI}, {pti: $PTI}]}, as: nothing}
  - {ue: PDN DISCONNECT REQUEST, when: {linked_eps_bearer_identity: $EBI}, as: nothing}
  # Its answer shows that the network's request crossed this one.
  - {ue: DEACTIVATE EPS BEARER CONTEXT ACCEPT, when: {ebi: $EBI}, as: nothing}
  # Another request under this PTI shows that the UE has given this one up.
  - {ue: [PDN CONNECTIVITY REQUEST, PDN DISCONNECT REQUEST], when: {pti: $PTI}, as: nothing}
  - {ue: [BEARER RESOURCE ALLOCATION REQUEST, BEARER RESOURCE MODIFICATION REQUEST], when: {pti: $PTI}, as: nothing}

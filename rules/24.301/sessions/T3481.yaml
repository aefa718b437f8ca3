format: 1
id: T3481
kind: monitor
subject: Sessions and bearers
include: ue-resends
title: An unanswered BEARER RESOURCE MODIFICATION REQUEST is resent four times, on time
revision: 2
source: TS 24.301 V19.6.0 6.4.3.5, 6.5.4.5
can_be_wrong:
  - A NAS log does not show a lower-layer failure, after which the UE may resend at once (6.3.3).
  - A new request for the same thing that takes the same PTI just as the fifth timer expires looks like a sixth
    transmission.

parameters:
  T3481: {normal: 8s, ce: 16s, nb: 188s}

steps:
  - step: request
    ue: BEARER RESOURCE MODIFICATION REQUEST
    derive: first transmission
    when: {pti: 1..254}
    contents: {pti: $PTI, eps_bearer_identity_for_packet_filter: $EBI, traffic_flow_aggregate: $FLOW}
  - steps: [resend 1, resend 2, resend 3, resend 4]
    ue: BEARER RESOURCE MODIFICATION REQUEST
    when: &same {pti: $PTI, eps_bearer_identity_for_packet_filter: $EBI, traffic_flow_aggregate: $FLOW}
    after: T3481
    due_if: {$REPEAT: false, $TAP: {not: nas}}
    reason: "the UE did not resend its unanswered request to modify a bearer when T3481 expired: {details}"
  - step: give up
    forbid: BEARER RESOURCE MODIFICATION REQUEST
    when: *same
    within: T3481
    reason: >-
      the UE sent its request to modify a bearer a sixth time, though it must give up when T3481 expires for the fifth
      time

ends:
  - network:
      - ACTIVATE DEDICATED EPS BEARER CONTEXT REQUEST
      - MODIFY EPS BEARER CONTEXT REQUEST
      - DEACTIVATE EPS BEARER CONTEXT REQUEST
      - BEARER RESOURCE MODIFICATION REJECT
    when: {pti: $PTI}
    as: pass
  # Cases c and e: a procedure of the network on that bearer aborts it, and so may the end of its PDN connection.
  - network: [MODIFY EPS BEARER CONTEXT REQUEST, DEACTIVATE EPS BEARER CONTEXT REQUEST]
    when: {ebi: $EBI}
    as: nothing
  - network: DEACTIVATE EPS BEARER CONTEXT REQUEST
    when: {not: {bearer.is_default: {is: known, not: true}}}
    as: nothing
  - {ue: PDN DISCONNECT REQUEST, as: nothing}
  # Its answer shows that the network's request crossed this one.
  - ue: [MODIFY EPS BEARER CONTEXT ACCEPT, MODIFY EPS BEARER CONTEXT REJECT, DEACTIVATE EPS BEARER CONTEXT ACCEPT]
    when: {ebi: $EBI}
    as: nothing
  # Another request under this PTI shows that the UE has given this one up.
  - {ue: [PDN CONNECTIVITY REQUEST, PDN DISCONNECT REQUEST], when: {pti: $PTI}, as: nothing}
  - {ue: [BEARER RESOURCE ALLOCATION REQUEST, BEARER RESOURCE MODIFICATION REQUEST], when: {pti: $PTI}, as: nothing}

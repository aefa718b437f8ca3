format: 1
id: ebi-unknown
kind: monitor
subject: Sessions and bearers
include: network-resends
title: The UE rejects a request about a bearer that it does not have, or cannot have
revision: 2
source: TS 24.301 V19.6.0 6.4.2.5, 7.3.2, 9.3.2
notes:
  - EBI 0 is never a bearer's, and 1 to 4 are reserved unless the UE supports 15 bearers. If the PTI is wrong too, the
    cause for that will do.
can_be_wrong:
  - The bearer may have been activated on another radio access, or missed by a tap that shows no sequence numbers.

steps:
  - step: request
    network:
      - ACTIVATE DEFAULT EPS BEARER CONTEXT REQUEST
      - ACTIVATE DEDICATED EPS BEARER CONTEXT REQUEST
      - MODIFY EPS BEARER CONTEXT REQUEST
    when:
      any:
        - ebi: 0
        - bearer.is_reserved: {is: known, not: false}
        - {procedure: modification, bearer.state: {is: known, not: active}}
        - {procedure: dedicated-activation, bearer.linked_state: {is: known, not: active}}
    contents: {procedure: $PROCEDURE, ebi: $EBI, transaction.state: $PTI-STATE}
  - step: reject
    ue:
      - ACTIVATE DEFAULT EPS BEARER CONTEXT ACCEPT
      - ACTIVATE DEFAULT EPS BEARER CONTEXT REJECT
      - ACTIVATE DEDICATED EPS BEARER CONTEXT ACCEPT
      - ACTIVATE DEDICATED EPS BEARER CONTEXT REJECT
      - MODIFY EPS BEARER CONTEXT ACCEPT
      - MODIFY EPS BEARER CONTEXT REJECT
    when: {procedure: $PROCEDURE, ebi: $EBI}
    contents:
      any:
        - esm_cause: 43
        - {esm_cause: [47, 81], any: [{$PTI-STATE: {not: unassigned}}, {$PROCEDURE: default-activation}]}
    late: nothing
    reason: >-
      the request of frame {frame} names a bearer that the UE does not have or cannot have, but the UE sent {message}
      and not a reject with cause #43

ends:
  - {network: any, when: {procedure: $PROCEDURE, ebi: $EBI}, as: nothing}

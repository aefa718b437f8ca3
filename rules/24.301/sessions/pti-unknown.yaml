format: 1
id: pti-unknown
kind: monitor
subject: Sessions and bearers
include: network-resends
title: The UE rejects a bearer request whose PTI it is not using
revision: 2
source: TS 24.301 V19.6.0 7.3.1
notes:
  - The cause is 47 for a PTI that is not in use, and 81 for one that is reserved or missing. If the EBI is wrong too,
    cause 43 will do.
  - The UE may keep a PTI for a while after its request was answered, in case the network resends. It is taken to be
    free again after five minutes with no transaction.
can_be_wrong:
  - The UE's own request may have been missed by a tap that shows no sequence numbers.

steps:
  - step: request
    network:
      - ACTIVATE DEFAULT EPS BEARER CONTEXT REQUEST
      - ACTIVATE DEDICATED EPS BEARER CONTEXT REQUEST
      - MODIFY EPS BEARER CONTEXT REQUEST
    when:
      any:
        - transaction.state: {is: known, not: [unassigned, used]}
        - {transaction.state: {is: known, not: [reserved, used, free]}, procedure: default-activation}
    contents:
      procedure: $PROCEDURE
      ebi: $EBI
      pti: $PTI
      transaction.state: $PTI-STATE
      bearer.state: $BEARER
      bearer.linked_state: $LINKED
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
        - {esm_cause: 47, $PTI-STATE: free}
        - {esm_cause: 81, $PTI-STATE: {not: free}}
        - esm_cause: 43
          any: [{$EBI: 0..4}, {$LINKED: inactive}, {$PROCEDURE: modification, $BEARER: inactive}]
    late: nothing
    reason: >-
      the request of frame {frame} has PTI {$PTI}, which is {$PTI-STATE}, but the UE sent {message} and not a reject
      with the cause for that (#47 if free, else #81)

ends:
  - {network: any, when: {procedure: $PROCEDURE, ebi: $EBI}, as: nothing}

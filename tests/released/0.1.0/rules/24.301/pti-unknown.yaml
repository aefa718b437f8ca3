format: 1
id: pti-unknown
kind: monitor
include: network-resends
title: The UE rejects a bearer request whose PTI it is not using
revision: 1
source: TS 24.301 V19.6.0 7.3.1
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
    contents: {procedure: $PROCEDURE, ebi: $EBI}
  - step: reject
    ue:
      - ACTIVATE DEFAULT EPS BEARER CONTEXT ACCEPT
      - ACTIVATE DEFAULT EPS BEARER CONTEXT REJECT
      - ACTIVATE DEDICATED EPS BEARER CONTEXT ACCEPT
      - ACTIVATE DEDICATED EPS BEARER CONTEXT REJECT
      - MODIFY EPS BEARER CONTEXT ACCEPT
      - MODIFY EPS BEARER CONTEXT REJECT
    when: {procedure: $PROCEDURE, ebi: $EBI}
    contents: {esm_cause: [43, 47, 81]}
    late: nothing

format: 1
id: ebi-unknown
kind: monitor
include: network-resends
title: The UE rejects a request about a bearer that it does not have
revision: 1
source: TS 24.301 V19.6.0 6.4.2.5, 7.3.2
can_be_wrong:
  - The bearer may have been activated on another radio access, or missed by a tap that shows no sequence numbers.

steps:
  - step: request
    network: [ACTIVATE DEDICATED EPS BEARER CONTEXT REQUEST, MODIFY EPS BEARER CONTEXT REQUEST]
    when:
      any:
        - {procedure: modification, bearer.state: {is: known, not: active}}
        - {procedure: dedicated-activation, bearer.linked_state: {is: known, not: active}}
        - ebi: 0
    contents: {procedure: $PROCEDURE, ebi: $EBI}
  - step: reject
    ue:
      - ACTIVATE DEDICATED EPS BEARER CONTEXT ACCEPT
      - ACTIVATE DEDICATED EPS BEARER CONTEXT REJECT
      - MODIFY EPS BEARER CONTEXT ACCEPT
      - MODIFY EPS BEARER CONTEXT REJECT
    when: {procedure: $PROCEDURE, ebi: $EBI}
    contents: {esm_cause: [43, 47, 81]}
    late: nothing

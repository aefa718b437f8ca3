format: 1
id: tft-replace
kind: monitor
subject: Sessions and bearers
include: network-resends
title: The UE takes a new TFT or packet filter in place of the one that it has
revision: 1
source: TS 24.301 V19.6.0 6.4.3.4
notes:
  - Creating a TFT where there is one, and adding or replacing filters where there is none, are no errors. So cause 41
    is never right for those operations. Other causes are not judged, since the filters themselves may be at fault.
can_be_wrong:
  - A UE may give cause 41 for a fault that should have another cause.

steps:
  - step: request
    network: MODIFY EPS BEARER CONTEXT REQUEST
    when: {tft.operation: [1, 3, 4], tft.filter_count: {min: 1}}
    contents: {ebi: $EBI, tft.operation: $OPERATION}
  - step: answer
    ue: [MODIFY EPS BEARER CONTEXT ACCEPT, MODIFY EPS BEARER CONTEXT REJECT]
    when: {ebi: $EBI}
    contents: {esm_cause: {not: 41}}
    late: nothing
    reason: >-
      the UE refused TFT operation {$OPERATION} of frame {frame} as a semantic error (#41), though it must resolve the
      inconsistency and take the new filters

ends:
  - {network: MODIFY EPS BEARER CONTEXT REQUEST, when: {ebi: $EBI}, as: nothing}

format: 1
id: pti-request
kind: monitor
title: A UE's ESM request has a free, valid PTI and no EBI
revision: 1
source: TS 24.301 V19.6.0 6.3.2, 7.3.1, 7.3.2
can_be_wrong:
  - A UE may have given up its earlier request without a word, which frees the PTI.

steps:
  - step: request
    ue:
      - PDN CONNECTIVITY REQUEST
      - PDN DISCONNECT REQUEST
      - BEARER RESOURCE ALLOCATION REQUEST
      - BEARER RESOURCE MODIFICATION REQUEST
    contents: {pti: 1..254, ebi: 0, transaction.taken: false}

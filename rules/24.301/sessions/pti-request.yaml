format: 1
id: pti-request
kind: monitor
subject: Sessions and bearers
title: A UE's ESM request has a free, valid PTI and no EBI
revision: 2
source: TS 24.301 V19.6.0 6.3.2, 7.3.1, 7.3.2
notes:
  - A PTI is taken while a request of another kind, sent in the last 5 s, is still open. A colliding procedure of the
    network, a STATUS message, a handover or a release frees it.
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
    reason: >-
      {message} has PTI {pti} and EBI {ebi}; it must have a PTI from 1 to 254 that no other open request has, and EBI 0

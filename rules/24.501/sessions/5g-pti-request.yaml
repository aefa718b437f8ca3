format: 1
id: 5g-pti-request
kind: monitor
system: 5gs
subject: "5G: PDU sessions"
title: A UE's 5GSM request has a free, valid PTI and a valid PDU session identity
revision: 1
source: TS 24.501 V19.1.1 6.4.1.2, 6.4.2.2, 6.4.3.2, 7.3.1, 7.3.2
notes:
  - A PTI is taken while a request of another kind, sent in the last 5 s, is still open.
can_be_wrong:
  - A UE may have given up its earlier request without a word, which frees the PTI.

steps:
  - step: request
    ue: [PDU SESSION ESTABLISHMENT REQUEST, PDU SESSION MODIFICATION REQUEST, PDU SESSION RELEASE REQUEST]
    contents: {pti: 1..254, session.id: 1..15, transaction.taken: false}
    reason: >-
      {message} has PTI {pti} and PDU session identity {session.id}; it must have a PTI from 1 to 254 that no other open
      request has, and an identity from 1 to 15

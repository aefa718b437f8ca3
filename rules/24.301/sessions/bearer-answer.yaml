format: 1
id: bearer-answer
kind: monitor
subject: Sessions and bearers
title: A UE's answer to a bearer procedure has the request's EBI and no PTI
revision: 2
source: TS 24.301 V19.6.0 6.3.2
notes:
  - After a handover or a resend the UE may answer a request twice, so only its PTI is judged then.
can_be_wrong:
  - The request may have been missed by a tap that shows no sequence numbers.

steps:
  - step: answer
    ue:
      - ACTIVATE DEFAULT EPS BEARER CONTEXT ACCEPT
      - ACTIVATE DEFAULT EPS BEARER CONTEXT REJECT
      - ACTIVATE DEDICATED EPS BEARER CONTEXT ACCEPT
      - ACTIVATE DEDICATED EPS BEARER CONTEXT REJECT
      - MODIFY EPS BEARER CONTEXT ACCEPT
      - MODIFY EPS BEARER CONTEXT REJECT
      - DEACTIVATE EPS BEARER CONTEXT ACCEPT
    contents: {pti: 0, transaction.answers: true}
    reason: "{message} has EBI {ebi} and PTI {pti}; it must have the EBI of an open request, and PTI 0"

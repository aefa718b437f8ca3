format: 1
id: no-answer
kind: monitor
include: [answers, ue-resends]
title: The UE answers the network's request
revision: 1
source: TS 24.301 V19.6.0 5.4, 6.4, 6.6.1.2
notes:
  - No timer of the UE bounds an answer, so this waits for the guard time on a connection that stays up.
can_be_wrong:
  - A UE rightly discards a request whose MAC is wrong, and without keys that cannot be seen.
  - S1 shows that the eNB got the request, not that the UE did. An eNB that hides a dead radio link gets its UE
    blamed.

steps:
  - step: request
    network:
      - AUTHENTICATION REQUEST
      - SECURITY MODE COMMAND
      - IDENTITY REQUEST
      - GUTI REALLOCATION COMMAND
      - ESM INFORMATION REQUEST
      - ACTIVATE DEFAULT EPS BEARER CONTEXT REQUEST
      - ACTIVATE DEDICATED EPS BEARER CONTEXT REQUEST
      - MODIFY EPS BEARER CONTEXT REQUEST
      - DEACTIVATE EPS BEARER CONTEXT REQUEST
    derive: answerable
    when:
      all:
        - any: [{repeat: false}, {not: {repeat: known}}]
    contents: {procedure: $PROCEDURE, ebi: $EBI}
  - {step: answer, ue: any, called: answer, when: {procedure: $PROCEDURE, ebi: $EBI}}

ends:
  # From here no-answer-to-resends takes over.
  - {network: any, when: {procedure: $PROCEDURE, ebi: $EBI}, as: nothing}

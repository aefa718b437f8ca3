format: 1
id: no-answer-to-resends
kind: monitor
include: [answers, ue-resends]
title: The UE answers one of five transmissions of the network's request
revision: 1
source: TS 24.301 V19.6.0 5.4, 6.4
can_be_wrong:
  - A UE rightly discards a request whose MAC is wrong, and without keys that cannot be seen.
  - S1 shows that the eNB got the request, not that the UE did. An eNB that hides a dead radio link gets its UE
    blamed.

steps:
  - step: resend 1
    network: &requests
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
    when: {repeat: {is: known, not: false}}
    contents: {procedure: $PROCEDURE, ebi: $EBI}
  - steps: [resend 2, resend 3, resend 4]
    network: *requests
    called: resend
    when: {procedure: $PROCEDURE, ebi: $EBI}
    not_before: 3s
    early: nothing
    late: nothing
  - {step: answer, ue: any, called: answer, when: {procedure: $PROCEDURE, ebi: $EBI}, within: 3s}

ends:
  - {ue: any, when: {procedure: $PROCEDURE, ebi: $EBI}, as: pass}

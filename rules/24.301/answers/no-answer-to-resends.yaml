format: 1
id: no-answer-to-resends
kind: monitor
subject: Answers to the network
include: [answers, ue-resends]
title: The UE answers one of the transmissions of the network's request
revision: 2
source: TS 24.301 V19.6.0 5.4, 6.4, 6.6.1.2
notes:
  - The network sends a request five times, or three for ESM information. The UE's next message must then be the answer.
can_be_wrong:
  - A UE rightly discards a request whose MAC is wrong, and without keys that cannot be seen.

steps:
  - one_of:
      - steps:
          - step: resend 1
            network: &requests
              - AUTHENTICATION REQUEST
              - SECURITY MODE COMMAND
              - IDENTITY REQUEST
              - ACTIVATE DEFAULT EPS BEARER CONTEXT REQUEST
              - ACTIVATE DEDICATED EPS BEARER CONTEXT REQUEST
              - MODIFY EPS BEARER CONTEXT REQUEST
              - DEACTIVATE EPS BEARER CONTEXT REQUEST
            derive: answerable
            when: &resent {repeat: {is: known, not: false}, in_attach: false, must_be_answered: true}
            contents: &which {procedure: $PROCEDURE, ebi: $EBI}
          - steps: [resend 2, resend 3, resend 4]
            network: *requests
            called: resend
            when: *which
            not_before: 3s
            early: nothing
            late: nothing
      - steps:
          - {step: resend 1, network: ESM INFORMATION REQUEST, derive: answerable, when: *resent, contents: *which}
          - {step: resend 2, network: ESM INFORMATION REQUEST, not_before: 3s, early: nothing, late: nothing}
  - step: answer
    ue: any
    called: answer
    when:
      # The answer to another bearer's request may come first, and a collision ends the matter.
      any:
        - *which
        - procedure: {not: [$PROCEDURE, attach, tracking-area-update, detach, pdn-disconnect, none]}
          ebi: [absent, 0]
          security.count: present
    contents: *which
    within: 3s
    reason: the UE answered none of the transmissions of the network's {$PROCEDURE} request, the last at frame {frame}

ends:
  - {ue: any, when: *which, as: pass}

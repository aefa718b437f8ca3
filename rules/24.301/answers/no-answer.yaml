format: 1
id: no-answer
kind: monitor
subject: Answers to the network
include: [answers, ue-resends]
title: The UE answers the network's request
revision: 2
source: TS 24.301 V19.6.0 5.4, 6.4, 6.6.1.2
notes:
  - No timer of the UE bounds an answer. A bearer request is given the guard time, on a connection that stays up. The
    requests of an attach fail only when the UE is heard doing something else a minute later.
can_be_wrong:
  - A UE rightly discards a request whose MAC is wrong, and without keys that cannot be seen.

steps:
  - one_of:
      - steps:
          - step: request
            network:
              - ACTIVATE DEFAULT EPS BEARER CONTEXT REQUEST
              - ACTIVATE DEDICATED EPS BEARER CONTEXT REQUEST
              - MODIFY EPS BEARER CONTEXT REQUEST
              - DEACTIVATE EPS BEARER CONTEXT REQUEST
            derive: answerable
            when:
              in_attach: false
              must_be_answered: true
              any: [{repeat: false}, {not: {repeat: known}}]
            contents: {procedure: $PROCEDURE, ebi: $EBI}
          - step: answer
            ue: any
            called: answer
            when: {procedure: $PROCEDURE, ebi: $EBI}
            reason: "the UE did not answer the network's {$PROCEDURE} request for bearer {$EBI}: {details}"
            # From here no-answer-to-resends takes over.
            ends: [{network: any, when: {procedure: $PROCEDURE, ebi: $EBI}, as: nothing}]
      - steps:
          - step: answer
            ue: any
            when:
              ue.answer: present
              network.awaits: [authentication, security-mode, identification, esm-information]
              tap: {not: nas}
              any: [{ue.answer: given}, {network.waited: {min: 60s}, network.transmissions: 1}]
            contents: {ue.answer: given}
            reason: >-
              the UE sent {message}, but has left the network's {network.awaits} request unanswered for {network.waited}
            suspect: the answer was lost on the radio; the UE's next message has no NAS COUNT that would show it
            suspect_if: {security.count: absent}

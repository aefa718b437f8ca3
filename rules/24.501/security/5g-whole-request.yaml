format: 1
id: 5g-whole-request
kind: monitor
system: 5gs
subject: "5G: security"
title: SECURITY MODE COMPLETE repeats an initial message that was sent without security
revision: 1
source: TS 24.501 V19.1.1 4.4.6 a, 5.4.2.3
notes:
  - The AMF may also ask for this in its command.
  - The container must hold a request of the same kind. Of a REGISTRATION REQUEST, the registration type and the 5GS
    algorithms are compared too. The identity is not, since a UE may conceal its SUCI afresh.
can_be_wrong:
  - Early versions of Release 15 asked for this only where the UE had more to say than the cleartext IEs.

steps:
  - one_of:
      - steps:
          - step: answer
            ue: SECURITY MODE COMPLETE
            when:
              all: &owed [{security.replay_owed: true, ue.procedure: [registration, service, deregistration]}]
              security.container: [other-message, unreadable]
            contents: {security.container: same-request}
            reason: the container in SECURITY MODE COMPLETE does not hold the UE's {ue.procedure} request
      - steps:
          - step: answer
            ue: SECURITY MODE COMPLETE
            when: {all: *owed, security.container: altered-request}
            contents: {security.container: same-request}
            reason: >-
              the request in SECURITY MODE COMPLETE has another registration type or other algorithms than the one that
              the UE had sent
            suspect: the UE has begun another registration in between
      - steps:
          - step: answer
            ue: SECURITY MODE COMPLETE
            when: {all: *owed}
            contents: {nas_message_container: present}
            reason: SECURITY MODE COMPLETE lacks the container with the UE's whole initial message

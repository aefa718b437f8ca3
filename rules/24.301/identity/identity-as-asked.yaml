format: 1
id: identity-as-asked
kind: monitor
subject: Identities and tracking areas
title: The UE gives the identity that the network asks for
revision: 1
source: TS 24.301 V19.6.0 5.4.3.3, 5.4.4.3, 5.4.4.5 a
notes:
  - SECURITY MODE COMPLETE holds the IMEISV if the command asked for it. IDENTITY RESPONSE may say "no identity".
can_be_wrong:
  - The UE may be answering another request, which the tap missed.

steps:
  - one_of:
      - steps:
          - step: answer
            ue: SECURITY MODE COMPLETE
            when: {identity.as_asked: present}
            contents: {identity.as_asked: true}
            reason: SECURITY MODE COMPLETE lacks the IMEISV that the command asked for
      - steps:
          - step: answer
            ue: IDENTITY RESPONSE
            when: {identity.as_asked: present, answers_discarded: absent}
            contents: {identity.as_asked: true}
            reason: >-
              IDENTITY RESPONSE gives an identity of type {mobile_identity.type}, which the network did not ask for

format: 1
id: 5g-identity-as-asked
kind: monitor
system: 5gs
subject: "5G: identities"
title: The UE gives the identity that the network asked for
revision: 1
source: TS 24.501 V19.1.1 5.4.2.3, 5.4.3.3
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
            reason: IDENTITY RESPONSE gives an identity of type {mobile_identity_5gs.type}, which was not asked for

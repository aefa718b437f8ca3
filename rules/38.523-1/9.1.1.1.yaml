format: 2
id: 38.523-1/9.1.1.1
system: 5gs
title: EAP-AKA' with an identity request and a resynchronisation
subject: "5G: authentication"
revision: 1
source: TS 38.523-1 V19.0.0 9.1.1.1
include: 5gmm-test-body
notes:
  - No capture shows that the sequence number of step 7 is wrong. The RES of step 10 can be checked only with --keys.

purposes:
  1: the UE answers an AKA'-Identity request with its identity
  2: the UE answers a challenge whose sequence number is wrong with a synchronization failure
  3: the UE answers a sound challenge correctly
  4: after EAP-success the UE completes its registration

steps:
  - {step: 1, action: switch the UE on}
  - {step: 2-4, call: registration, part: 2..4}
  - {step: 5, network: AUTHENTICATION REQUEST, contents: &identity {eap_message.subtype: 5}, anchor: *identity}
  - {step: 6, ue: AUTHENTICATION RESPONSE, contents: {eap_message: {code: 2, type: 50, subtype: 5}}, purpose: 1}
  - {step: 7, network: AUTHENTICATION REQUEST, contents: &challenge {eap_message.subtype: 1}}
  - step: 8
    ue: AUTHENTICATION RESPONSE
    contents: {eap_message: {code: 2, type: 50, subtype: 4}}
    purpose: 2
    suspect: the sequence number of step 7 was in range after all
    suspect_if: {eap_message.subtype: 1}
  - {step: 9, network: AUTHENTICATION REQUEST, contents: *challenge, signature: true}
  - step: 10
    ue: AUTHENTICATION RESPONSE
    contents: {eap_message: {code: 2, type: 50, subtype: 1}}
    needs: {security.res: present}
    purpose: 3
  - {step: 11, network: AUTHENTICATION RESULT, contents: {eap_message.code: 3}}
  - {step: 12-18, call: registration, part: 8..14}
  - {step: 19, ue: REGISTRATION COMPLETE, purpose: 4}

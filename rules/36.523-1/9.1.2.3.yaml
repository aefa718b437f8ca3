format: 2
id: "9.1.2.3"
title: Authentication rejected, then a fresh start
subject: Authentication
revision: 1
source: TS 36.523-1 V18.8.0 9.1.2.3
include: emm-test-body

purposes:
  1: after AUTHENTICATION REJECT the UE deletes its GUTI, TAI and key set, and stays deregistered
  2: the UE answers a challenge correctly and takes the new security context into use

steps:
  - {step: 1, action: switch the UE on}
  - {step: 2, ue: ATTACH REQUEST, when: {eps_mobile_identity.type: 6}}
  - {step: 3, network: AUTHENTICATION REQUEST}
  - {step: 4, call: answers-challenge}
  - {step: 5, network: AUTHENTICATION REJECT, anchor: true}
  - {step: 6, network: RRCConnectionRelease}
  - {step: 7, forbid: ATTACH REQUEST, for: 30s, purpose: 1}
  - {step: 8, call: ignores-paging, identity: s-tmsi, purpose: 1}
  - {step: 9, call: ignores-paging, identity: imsi, purpose: 1}
  - {step: 10-11, action: switch the UE off and on, is: power-cycle}
  - step: 12
    ue: ATTACH REQUEST
    derive: attach afresh
    contents: {security.header: 0, nas_key_set_identifier.ksi: 7}
    purpose: 1
  - {step: 13, network: AUTHENTICATION REQUEST}
  - {step: 14, ue: AUTHENTICATION RESPONSE, needs: {security.res: present}, purpose: 2}
  - {step: 15, network: SECURITY MODE COMMAND}
  - {step: 16, ue: SECURITY MODE COMPLETE, purpose: 2}
  - {step: 17a1-26b1, call: registration, part: 9a1..18b1}

format: 2
id: "9.1.2.4"
title: Authentication with a wrong MAC in the AUTN
subject: Authentication
revision: 1
source: TS 36.523-1 V18.8.0 9.1.2.4
include: emm-test-body
notes:
  - Only the UE's key shows that the AUTN is forged, so the case needs --keys.

purposes:
  1: the UE refuses a forged challenge with cause 20, and then answers a genuine one

steps:
  - {step: 1, action: switch the UE on}
  - {step: 2, ue: ATTACH REQUEST}
  - step: 3
    network: AUTHENTICATION REQUEST
    contents: {security.autn: {not: genuine}}
    needs: {security.autn: present}
    anchor: {security.autn: forged}
  - step: 4
    ue: AUTHENTICATION FAILURE
    contents: {emm_cause: 20}
    anchor: {emm_cause: 20}
    purpose: 1
    # With a wrong key every AUTN looks forged. A RES that fits the key rules that out.
    ends: {ue: AUTHENTICATION RESPONSE, when: {security.autn: {not: forged}}, as: nothing}
    suspect: the AUTN is genuine and the key given with --keys is wrong
    suspect_if: {emm_cause: 21, security.autn: mismatch}
  - {step: 5, network: IDENTITY REQUEST, contents: {identity_type: 1}}
  - {step: 6, ue: IDENTITY RESPONSE, contents: {mobile_identity.type: 1}}
  - {step: 7, network: AUTHENTICATION REQUEST, contents: {security.autn: [genuine, absent]}}
  - {step: 8, ue: AUTHENTICATION RESPONSE, needs: {security.res: present}, purpose: 1}
  - {step: 9, network: SECURITY MODE COMMAND}
  - {step: 10, call: answers-command}
  - {step: 11a1-20b1, call: registration, part: 9a1..18b1}

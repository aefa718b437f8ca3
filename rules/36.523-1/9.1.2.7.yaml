format: 2
id: "9.1.2.7"
title: Authentication with the separation bit clear
subject: Authentication
revision: 1
source: TS 36.523-1 V18.8.0 9.1.2.7
include: emm-test-body

purposes:
  1: the UE refuses a challenge that is not meant for EPS with cause 26, and then answers a proper one

steps:
  - {step: 1, action: switch the UE on}
  - {step: 2, ue: ATTACH REQUEST}
  - step: 3
    network: AUTHENTICATION REQUEST
    contents: {autn.separation_bit: 0}
    anchor: {autn.separation_bit: 0}
  - {step: 4, ue: AUTHENTICATION FAILURE, contents: {emm_cause: 26}, purpose: 1}
  - {step: 5, network: IDENTITY REQUEST, contents: {identity_type: 1}}
  - {step: 6, ue: IDENTITY RESPONSE, contents: {mobile_identity.type: 1}}
  - {step: 7, network: AUTHENTICATION REQUEST, contents: {autn.separation_bit: 1, security.autn: [genuine, absent]}}
  - {step: 8, ue: AUTHENTICATION RESPONSE, needs: {security.res: present}, purpose: 1}
  - {step: 9, network: SECURITY MODE COMMAND}
  - {step: 10, call: answers-command}
  - {step: 10Aa1-19b1, call: registration, part: 9a1..18b1}

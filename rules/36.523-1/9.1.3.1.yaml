format: 2
id: "9.1.3.1"
title: Security mode command accepted, and the NAS COUNT reset
subject: Security mode control
revision: 1
source: TS 36.523-1 V18.8.0 9.1.3.1
include: emm-test-body
notes:
  - The first half is ciphered, so the case needs --keys.

purposes:
  1: the UE completes security mode control with its IMEISV, and protects its messages from then on
  2: with a new key set the UE does the same, and starts its NAS COUNT at zero

procedures:
  identify:
    steps:
      - {step: 1, name: request, network: IDENTITY REQUEST, contents: {security.header: 2}}
      - step: 2
        name: response
        ue: IDENTITY RESPONSE
        contents: {security.header: 2}
        needs: {security.mac: present}
        purpose: <purpose>

steps:
  - {step: 1, action: switch the UE on}
  - {step: 2, ue: ATTACH REQUEST}
  - {step: 3, network: AUTHENTICATION REQUEST}
  - {step: 4, call: answers-challenge}
  - step: 5
    network: SECURITY MODE COMMAND
    contents: &ciphering {selected_nas_security_algorithms.ciphering: {not: 0}, imeisv_request: 1}
    anchor: *ciphering
  - {step: 6, ue: SECURITY MODE COMPLETE, contents: {imeisv: present}, purpose: 1}
  - {step: 6Aa1-8Dc1, call: registration, part: 9a1..16c1}
  - {step: 9, call: identify, response: {step: 10}, purpose: 1}
  - {step: 11, network: AUTHENTICATION REQUEST, signature: true}
  - {step: 12, call: answers-challenge}
  - {step: 14, network: SECURITY MODE COMMAND, contents: *ciphering}
  - {step: 15, ue: SECURITY MODE COMPLETE, contents: {imeisv: present, security.sequence_number: 0}, purpose: 2}
  - repeat: 100
    do: [{step: 16, call: identify, response: {step: 17}, purpose: 2}]
  - {step: 19, call: switch-off}
  - {step: 20, action: switch the UE on}
  - {step: 21, ue: ATTACH REQUEST}
  - {step: 22, network: AUTHENTICATION REQUEST}
  - {step: 23, call: answers-challenge}
  - step: 24
    network: SECURITY MODE COMMAND
    contents: {selected_nas_security_algorithms.ciphering: 0, imeisv_request: 1}
  - {step: 25, ue: SECURITY MODE COMPLETE, contents: {imeisv: present}, purpose: 1}
  - {step: 26-27, call: registration, part: 9a1..16c1}
  - {step: 28, call: identify, response: {step: 29}, purpose: 1}

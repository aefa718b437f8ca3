format: 2
id: 38.523-1/9.1.1.4
system: 5gs
title: 5G AKA with three kinds of faulty challenge
subject: "5G: authentication"
revision: 1
source: TS 38.523-1 V19.0.0 9.1.1.4
include: 5gmm-test-body
notes:
  - Only the UE's key shows that an AUTN is forged and that a RES* is right, so the case needs --keys.

purposes:
  1: the UE refuses a challenge whose MAC is wrong with cause 20
  2: the UE refuses a challenge whose separation bit is 0 with cause 26
  3: the UE refuses a challenge whose sequence number is out of range with cause 21 and an AUTS
  4: the UE answers a sound challenge with the right RES*
  5: the UE takes the new security context into use

procedures:
  authenticate:
    steps:
      - step: 1
        network: AUTHENTICATION REQUEST
        contents: {autn.separation_bit: 1, autn.amf: {not: 0xffff}, security.autn: [genuine, absent]}
      - {step: 2, name: response, ue: AUTHENTICATION RESPONSE, needs: {security.res: present}, purpose: 4}

steps:
  - {step: 1, action: switch the UE on}
  - {step: 2-4, call: registration, part: 2..4}
  - step: 5
    network: AUTHENTICATION REQUEST
    when: {autn: present}
    contents: {security.autn: {not: genuine}}
    needs: {security.autn: present}
    anchor: {security.autn: forged}
  - step: 6
    ue: AUTHENTICATION FAILURE
    contents: {mm_cause: 20}
    anchor: {mm_cause: 20}
    purpose: 1
    # With a wrong key every AUTN looks forged. A RES* that fits the key rules that out.
    ends: {ue: AUTHENTICATION RESPONSE, when: {security.autn: {not: forged}}, as: nothing}
    suspect: the AUTN is genuine and the key given with --keys is wrong
    suspect_if: {mm_cause: 21, security.autn: mismatch}
  - {step: 7, call: authenticate, response: {step: 8}}
  - step: 9
    network: SECURITY MODE COMMAND
    contents:
      selected_nas_security_algorithms.integrity: {not: 0}
      security.mac: $MAC
      security.replay: $REPLAY
  - step: 10
    ue: SECURITY MODE COMPLETE
    needs: {security.mac: present}
    purpose: 5
    ends:
      ue: SECURITY MODE REJECT
      when: {any: [{$MAC: {not: good}}, {$REPLAY: {not: same}}]}
      as: inconclusive
      because: the capture does not show that the command was sound, so the UE may be right
  - {step: 11-20a1, call: registration, part: 10..19a1}
  - {step: 21, call: switch-off}
  - {step: 22-25, call: registration, part: 2..4}
  - {step: 26, network: AUTHENTICATION REQUEST, contents: {autn.separation_bit: 0}}
  - {step: 27, ue: AUTHENTICATION FAILURE, contents: {mm_cause: 26}, purpose: 2}
  - {step: 28, call: authenticate, response: {step: 29}}
  - {step: 30-41a1, call: registration, part: 8..19a1}
  - {step: 42, call: switch-off}
  - {step: 43-46, call: registration, part: 2..4}
  - {step: 47, network: AUTHENTICATION REQUEST, contents: {autn.amf: 0xffff}}
  - step: 48
    ue: AUTHENTICATION FAILURE
    contents: {mm_cause: 21, authentication_failure_parameter: present}
    purpose: 3
  - {step: 49, call: authenticate, response: {step: 50}}
  - {step: 51-62a1, call: registration, part: 8..19a1}

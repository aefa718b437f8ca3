format: 2
id: 38.523-1/9.1.2.1
system: 5gs
title: Security mode command rejected, then accepted
subject: "5G: NAS security"
revision: 1
source: TS 38.523-1 V19.0.0 9.1.2.1
include: 5gmm-test-body
notes:
  - The second half is ciphered, so the case needs --keys.

purposes:
  1: the UE rejects a command that replays other capabilities than its own, and does not start to protect its messages
  2: the UE completes a sound command with its IMEISV, and protects its messages from then on

steps:
  - {step: 1, action: switch the UE on}
  - {step: 2-2E, call: registration, part: 2..6}
  - step: 3
    network: SECURITY MODE COMMAND
    contents: &altered {security.replay: {is: known, not: [same, absent]}}
    anchor: *altered
  - {step: 4, ue: SECURITY MODE REJECT, contents: {mm_cause: 23}, purpose: 1}
  - {step: 5, network: IDENTITY REQUEST, contents: {identity_type: 1, security.header: 0}}
  - {step: 6, ue: IDENTITY RESPONSE, contents: {mobile_identity_5gs.type: 1, security.header: 0}, purpose: 1}
  - {step: 6A, network: AUTHENTICATION REQUEST}
  - {step: 6B, call: answers-challenge}
  - step: 7
    network: SECURITY MODE COMMAND
    contents:
      selected_nas_security_algorithms.ciphering: {not: 0}
      selected_nas_security_algorithms.integrity: {not: 0}
      imeisv_request: 1
      security.mac: $MAC
      security.replay: $REPLAY
  - step: 8
    ue: SECURITY MODE COMPLETE
    contents: {imeisv_5gs: present}
    needs: {security.mac: present}
    purpose: 2
    ends:
      ue: SECURITY MODE REJECT
      when: {any: [{$MAC: {not: good}}, {$REPLAY: {not: same}}]}
      as: inconclusive
      because: the capture does not show that the command was sound, so the UE may be right
  - {step: 9a1-9Ja1, call: registration, part: 9a1..19a1}
  - step: 10
    call: identify
    request: {contents: {identity_type: 3}}
    response: {step: 11, contents: {mobile_identity_5gs.type: 3}}
    purpose: 2

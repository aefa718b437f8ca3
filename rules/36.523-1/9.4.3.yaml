format: 2
id: "9.4.3"
title: NAS ciphering with SNOW 3G
subject: NAS security algorithms
revision: 1
source: TS 36.523-1 V18.8.0 9.4.3
include: emm-test-body
with: {algorithm: 1}
notes:
  - The messages can be read only with --keys. One that is ciphered wrongly cannot be decoded, which is inconclusive.

purposes:
  1: the UE ciphers its messages with 128-EEA<algorithm> once it is told to

steps:
  - {step: 1, action: switch the UE on}
  - {step: 2-4B, call: registration, part: 2..6}
  - step: 5
    network: SECURITY MODE COMMAND
    contents:
      selected_nas_security_algorithms.ciphering: <algorithm>
      security.replay: $REPLAY
  - step: 6
    ue: SECURITY MODE COMPLETE
    needs: {security.mac: present}
    purpose: 1
    ends:
      ue: SECURITY MODE REJECT
      when: {$REPLAY: {not: [same, absent]}}
      as: inconclusive
      because: the command replays other security capabilities than the UE sent
  - {step: 6Aa1-8Ec1, call: registration, part: 9a1..16c1}
  - {step: 9, network: IDENTITY REQUEST, contents: {security.header: 2}, anchor: {security.header: 2}}
  - {step: 10, ue: IDENTITY RESPONSE, contents: {security.header: 2}, needs: {security.mac: present}, purpose: 1}

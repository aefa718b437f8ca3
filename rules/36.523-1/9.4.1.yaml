format: 2
id: "9.4.1"
title: NAS integrity protection with SNOW 3G
subject: NAS security algorithms
revision: 1
source: TS 36.523-1 V18.8.0 9.4.1
include: emm-test-body
with: {algorithm: 1}
notes:
  - The MACs can be checked only with --keys.

purposes:
  1: the UE protects its messages with 128-EIA<algorithm> once it is told to
  2: from then on the UE ignores an IDENTITY REQUEST that is not protected

steps:
  - {step: 1, action: switch the UE on}
  - {step: 2-4B, call: registration, part: 2..6}
  - step: 5
    network: SECURITY MODE COMMAND
    contents:
      selected_nas_security_algorithms.integrity: <algorithm>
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
  - {step: 11, network: IDENTITY REQUEST, contents: {security.header: 0}, signature: true}
  - {step: 12, forbid: IDENTITY RESPONSE, for: 5s, purpose: 2}

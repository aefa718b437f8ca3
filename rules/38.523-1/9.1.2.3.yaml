format: 2
id: 38.523-1/9.1.2.3
system: 5gs
title: NAS integrity protection with SNOW 3G
subject: "5G: NAS security"
revision: 1
source: TS 38.523-1 V19.0.0 9.1.2.3
include: 5gmm-test-body
with: {algorithm: 1}
notes:
  - The MACs can be checked only with --keys.

purposes:
  1: the UE protects its messages with 128-5G-IA<algorithm> once it is told to
  2: from then on the UE ignores an IDENTITY REQUEST that is not protected

steps:
  - {step: 1, action: switch the UE on}
  - {step: 2-6, call: registration, part: 2..6}
  - step: 7
    network: SECURITY MODE COMMAND
    contents:
      selected_nas_security_algorithms.integrity: <algorithm>
      security.mac: $MAC
      security.replay: $REPLAY
  - step: 8
    ue: SECURITY MODE COMPLETE
    needs: {security.mac: present}
    purpose: 1
    ends:
      ue: SECURITY MODE REJECT
      when: {any: [{$MAC: {not: good}}, {$REPLAY: {not: same}}]}
      as: inconclusive
      because: the capture does not show that the command was sound, so the UE may be right
  - {step: 9-18a1, call: registration, part: 10..19a1}
  - step: 19
    call: identify
    request: {anchor: {security.header: 2}}
    response: {step: 20, needs: {security.mac: present}}
    purpose: 1
  - {step: 21, network: IDENTITY REQUEST, contents: {security.header: 0}, signature: true}
  - {step: 22, forbid: IDENTITY RESPONSE, for: 5s, purpose: 2}

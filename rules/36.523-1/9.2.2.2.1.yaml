format: 2
id: "9.2.2.2.1"
title: The network detaches the UE and asks it to attach again
subject: Detach
revision: 1
source: TS 36.523-1 V18.8.0 9.2.2.2.1
include: emm-test-body
can_be_wrong:
  - >
    The table gives steps 2 and 6 no time limit, so silence fails only after the guard time. If the network repeats its
    request or releases the UE before then, a UE that never answered is inconclusive.

purposes:
  1: the UE accepts the detach, and attaches again with its present security context

steps:
  - {step: 1, network: DETACH REQUEST, when: {detach_type: 1}, contents: {ue.ksi: $KSI}}
  - {step: 2, ue: DETACH ACCEPT, purpose: 1}
  - {step: 3, network: RRCConnectionRelease}
  - {step: 3a, action: start an attach if the UE does not do so by itself}
  - step: 4
    ue: ATTACH REQUEST
    contents:
      security.header: 1
      nas_key_set_identifier: {tsc: 0, ksi: {is: $KSI, not: 7}}
      eps_mobile_identity: ue.guti
      eps_mobile_identity.type: 6
    purpose: 1
  - {step: 4Ba1-4D, call: registration, part: 5..11}
  - {step: 5, network: ATTACH ACCEPT}
  - {step: 6, call: registration, part: 16..16, complete: {purpose: 1}}
  - {step: 7a1-9b1, call: registration, part: 16a1..18b1}

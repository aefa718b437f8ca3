format: 2
id: "9.2.1.1.26"
title: The network detaches the UE during an attach
subject: Attach
revision: 1
source: TS 36.523-1 V18.8.0 9.2.1.1.26
include: emm-test-body

purposes:
  1: the UE accepts a detach that does not ask it to attach again
  2: on a detach that asks it to attach again, the UE either does so or goes on with its attach

steps:
  - {step: 1, action: switch the UE on}
  - {step: 2, ue: ATTACH REQUEST}
  - {step: 3, network: DETACH REQUEST, contents: {detach_type: 2, emm_cause: 7}, anchor: {detach_type: 2}}
  - {step: 4, ue: DETACH ACCEPT, purpose: 1}
  - {step: 5, network: RRCConnectionRelease}
  - {step: 5A, forbid: ATTACH REQUEST, for: 5s}
  - {step: 6-6A, action: switch the UE off and on, is: power-cycle}
  - {step: 7, ue: ATTACH REQUEST}
  - {step: 12A-12G, call: registration, part: 5..11}
  - {step: 13, network: DETACH REQUEST, contents: {detach_type: 1}}
  - maybe:
      - {step: 13Ba1, ue: DETACH ACCEPT, purpose: 2}
      - {step: 13Ba4, ue: ATTACH REQUEST, purpose: 2}
      - {step: 13Ba4-13Ba10, call: registration, part: 5..11}
  - {step: 14, network: ATTACH ACCEPT}
  - {step: 15, call: registration, part: 16..16, complete: {purpose: 2}}
  - {step: 16B-16Cb1, call: registration, part: 17..18b1}

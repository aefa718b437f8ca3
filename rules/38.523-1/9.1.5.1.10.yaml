format: 2
id: 38.523-1/9.1.5.1.10
system: 5gs
title: Initial registration rejected with cause 11, PLMN not allowed
subject: "5G: registration"
revision: 1
source: TS 38.523-1 V19.0.0 9.1.5.1.10
include: 5gmm-test-body
notes:
  - The power cycle before step 17 may take any time, so its window stays open until the UE comes to cell I.

purposes:
  1: after cause 11 the UE deletes its 5G-GUTI, TAI and key set, shuns the PLMN, and selects another

steps:
  - {step: 3, action: switch the UE on}
  - {step: 4-11, call: registration, part: 2..9, cell: G}
  - {step: 12, call: reject, cause: 11}
  - {step: 13, network: RRCConnectionRelease}
  - {step: 14, forbid: REGISTRATION REQUEST, cell: G, for: 90s, purpose: 1}
  - {step: 15-16, action: switch the UE off and on, is: power-cycle}
  - {step: 17, forbid: REGISTRATION REQUEST, cell: G, until: next, purpose: 1}
  - {step: 18, action: make cell I a suitable neighbour}
  - {step: 23, ue: REGISTRATION REQUEST, cell: I, derive: register afresh, purpose: 1}
  - {step: 24-39a1, call: registration, part: 5..19a1}
  - {step: 40, call: switch-off}
  - {step: 40A-41, action: switch the UE on and select the PLMN of cell G by hand}
  - {step: 42-60a1, call: registration, cell: G}

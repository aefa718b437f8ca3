format: 2
id: 38.523-1/9.1.5.1.6
system: 5gs
title: Initial registration rejected with cause 3, illegal UE
subject: "5G: registration"
revision: 1
source: TS 38.523-1 V19.0.0 9.1.5.1.6
include: 5gmm-test-body

purposes:
  1: after cause 3 the UE deletes its 5G-GUTI, TAI and key set, and is silent until it is switched off

steps:
  - {step: 2, action: switch the UE on}
  - {step: 3-14, call: registration, part: 2..13, cell: A}
  - {step: 15, call: reject, cause: 3}
  - {step: 16, network: RRCConnectionRelease}
  - {step: 17, forbid: REGISTRATION REQUEST, for: 30s, purpose: 1}
  - {step: 18, action: start a registration by hand}
  - {step: 19, forbid: REGISTRATION REQUEST, for: 30s, purpose: 1}
  - {step: 20-21, action: switch the UE off and on, is: power-cycle}
  - {step: 22, ue: REGISTRATION REQUEST, cell: A, derive: register afresh, purpose: 1}
  - {step: 23-38a1, call: registration, part: 5..20a1}

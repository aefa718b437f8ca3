format: 2
id: 38.523-1/9.1.5.1.14
system: 5gs
title: Initial registration rejected with cause 22, congestion
subject: "5G: registration"
revision: 1
source: TS 38.523-1 V19.0.0 9.1.5.1.14
include: 5gmm-test-body

parameters:
  T3346: {default: 3min, about: as each REGISTRATION REJECT gives it}

purposes:
  1: the UE does not register while T3346 runs
  2: the UE registers when T3346 has expired
  4: in another PLMN the UE registers although T3346 runs
  5: on another cell of the same PLMN the UE waits for T3346

steps:
  - {step: 0A, action: switch the UE on}
  - {step: 1-12, call: registration, part: 2..13, cell: E}
  - {step: 13, call: reject, cause: 22, reject: &back-off {contents: {t3346_value: $T3346}}}
  - {step: 14, network: RRCConnectionRelease}
  # A capture that lacks the first reject starts at a later one, after which the UE is led to other cells.
  - {step: 15, forbid: &attempt [any, RRCConnectionRequest], cell: E, called: signalling, before: T3346, from: 13, purpose: 1}
  - {step: 16, ue: REGISTRATION REQUEST, purpose: 2}
  - {step: 26, call: reject, cause: 22, reject: *back-off}
  - {step: 27, network: RRCConnectionRelease}
  - {step: 28, action: make cell B the only cell}
  - {step: 29, ue: REGISTRATION REQUEST, cell: B, before: T3346, from: 26, purpose: 4}
  - {step: 32-38, call: registration, part: 5..11}
  - {step: 39, call: reject, cause: 22, reject: *back-off}
  - {step: 40, network: RRCConnectionRelease}
  - {step: 41, action: make cell A the only cell}
  - {step: 42, forbid: *attempt, called: signalling, before: T3346, from: 39, purpose: 5}
  - {step: 43, ue: REGISTRATION REQUEST, cell: A, purpose: 5}
  - {step: 75-90a1, call: registration, part: 5..20a1}

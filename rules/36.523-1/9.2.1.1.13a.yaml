format: 2
id: "9.2.1.1.13a"
title: Attach rejected with cause 11, PLMN not allowed, on one frequency
subject: Attach
revision: 1
source: TS 36.523-1 V18.8.0 9.2.1.1.13a
include: emm-test-body

purposes:
  1: the UE deletes its GUTI, TAI and key set, and puts the PLMN on its forbidden list
  2: the PLMN stays forbidden after a power cycle
  3: the UE attaches to a PLMN that is not forbidden
  4: the UE attaches to the forbidden PLMN when its user selects it

cells:
  A: 001-02/1
  B: 001-02/2
  C: 002-101/1

steps:
  - {step: 2, action: switch the UE on}
  - {step: 3, ue: ATTACH REQUEST, cell: A}
  - {step: 3A-3D, call: registration, part: 5..8}
  - {step: 4, call: reject-attach, cause: 11}
  - {step: 5, network: RRCConnectionRelease}
  - {step: 6, forbid: ATTACH REQUEST, cell: [A, B], for: 30s, purpose: 1}
  - {step: 7-8, action: switch the UE off and on, is: power-cycle}
  - {step: 9, forbid: ATTACH REQUEST, cell: [A, B], for: 90s, purpose: 2}
  - {step: 10, action: make cell C the serving cell}
  - {step: 12, ue: ATTACH REQUEST, cell: C, derive: attach afresh, purpose: [1, 3]}
  - {step: 12A-12M, call: registration, part: 5..17}
  - {step: 20, call: switch-off, detach: {step: 21}}
  - {step: 22-26, action: "leave only cell A on, switch the UE on, and select that cell's PLMN by hand"}
  - step: 27
    ue: ATTACH REQUEST
    cell: A
    contents: {eps_mobile_identity: ue.guti, last_visited_registered_tai: cell C}
    purpose: 4
  - {step: 28-40, call: registration, part: 5..17}

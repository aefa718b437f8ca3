format: 2
id: "9.2.1.1.34"
title: Attach rejected with cause 78, PLMN not allowed at the UE's location
subject: Attach
revision: 1
source: TS 36.523-1 V18.8.0 9.2.1.1.34
include: emm-test-body
notes:
  - That the cells are satellite cells is taken on trust.

purposes:
  1: the UE deletes its GUTI, TAI and key set, and attaches to another PLMN

cells:
  N: 001-02/1

steps:
  - {step: 2, action: switch the UE on}
  - {step: 3, ue: ATTACH REQUEST, cell: A}
  - {step: 4-7, call: registration, part: 5..8}
  - {step: 8, call: reject-attach, cause: 78}
  - {step: 9, network: RRCConnectionRelease}
  - {step: 9, action: make cell N the serving cell}
  - {step: 10, ue: ATTACH REQUEST, cell: N, derive: attach afresh, purpose: 1}
  - {step: 11-23, call: registration, part: 5..17}

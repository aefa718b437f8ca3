format: 2
id: "9.2.3.1.16"
title: Tracking area update rejected with cause 12, tracking area not allowed
subject: Tracking area update
revision: 1
source: TS 36.523-1 V18.8.0 9.2.3.1.16
include: emm-test-body
notes:
  - >
    The text gives cell C both TAI-3 and TAI-7, which lie in different PLMNs. Step 11 accepts any tracking area but that
    of cell A.
  - The specific contents of step 2 name GUTI-7, which the UE gets only later. Its present GUTI is taken to be meant.

purposes:
  1: the UE deletes its GUTI, TAI and key set, and puts the tracking area on its forbidden list
  2: while its serving cell is in that tracking area, the UE attaches on no other cell
  3: the UE does not attach when it reselects a cell of that tracking area
  4: in a tracking area that is not forbidden, the UE attaches with its IMSI
  5: a power cycle clears the list

preamble:
  cell: B

steps:
  - {step: 1, action: "make cell A the serving cell, and cell C suitable"}
  - {step: 2, ue: TRACKING AREA UPDATE REQUEST, cell: A, contents: {cell.plmn: $PLMN-A, cell.tac: $TAC-A}}
  - {step: 3, call: reject-update, cause: 12}
  - {step: 4, network: RRCConnectionRelease}
  - {step: 5, forbid: ATTACH REQUEST, for: 90s, purpose: 2}
  - {step: 5A-6, action: "leave only cell A suitable, and start an attach by hand"}
  - {step: 7, forbid: ATTACH REQUEST, cell: A, for: 90s, purpose: 1}
  - {step: 8, action: make cell M the serving cell}
  - {step: 9, forbid: ATTACH REQUEST, cell: M, for: 90s, purpose: 3}
  - {step: 10, action: make cell C the serving cell}
  - step: 11
    ue: ATTACH REQUEST
    derive: attach afresh
    contents: {not: {cell.plmn: $PLMN-A, cell.tac: $TAC-A}}
    purpose: 4
  - {step: 11A-11Nb1, call: registration, part: 5..18b1}
  - {step: 19, call: switch-off, detach: {step: 20}}
  - {step: 22-23, action: "make cell A the serving cell, and switch the UE on"}
  - step: 24
    ue: ATTACH REQUEST
    cell: A
    contents:
      eps_mobile_identity: ue.guti
      last_visited_registered_tai: {plmn: ue.registered_tai.plmn, tac: ue.registered_tai.tac}
    purpose: 5
  - {step: 25-38b1, call: registration, part: 5..18b1}

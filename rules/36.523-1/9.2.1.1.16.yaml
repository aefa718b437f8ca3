format: 2
id: "9.2.1.1.16"
title: Attach rejected with cause 14, EPS services not allowed in this PLMN
subject: Attach
revision: 1
source: TS 36.523-1 V18.8.0 9.2.1.1.16
include: emm-test-body
with: {first: G, second: H, other: I}
notes:
  - >
    The specific contents call the reject of step 5 a plain message, although security is set up before it. Either form
    is accepted, but a UE that ignores the plain one is not failed.
  - A run starts only if the UE was last registered in the PLMN that rejects it. That tells step 4 from step 25.

purposes:
  1: the UE deletes its GUTI, TAI and key set, and looks for another PLMN
  2: the UE does not attach on another cell of the PLMN that is forbidden for EPS services
  3: the UE attaches to a PLMN that is not forbidden
  4: a power cycle lifts the prohibition
  5: the UE attaches to the forbidden PLMN when its user selects it

steps:
  - {step: 3, action: switch the UE on}
  - step: 4
    ue: ATTACH REQUEST
    when: {eps_mobile_identity.type: 6, cell.plmn: $PLMN, last_visited_registered_tai.plmn: $PLMN}
    cell: <first>
  - {step: 3A-3D, call: registration, part: 5..8}
  - step: 5
    call: reject-attach
    cause: 14
    reject: {contents: {security.header: $header, discarded: [absent, unprotected]}}
  - {step: 6, network: RRCConnectionRelease}
  - step: 7
    forbid: ATTACH REQUEST
    for: 90s
    purpose: 1
    suspect: "the UE discarded the reject, which was not integrity protected"
    suspect_if: {$header: 0}
  - {step: 8, action: make cell <second> the serving cell}
  - {step: 10, forbid: ATTACH REQUEST, cell: [<first>, <second>], for: 90s, purpose: 2}
  - {step: 11, action: make cell <other> the serving cell}
  - {step: 13, ue: ATTACH REQUEST, cell: <other>, derive: attach afresh, purpose: 3}
  - {step: 13A, call: registration, part: 5..17}
  - {step: 21, call: switch-off}
  - {step: 22-23, action: "make cell <first> the serving cell, and switch the UE on"}
  - {step: 25, ue: ATTACH REQUEST, cell: <first>, purpose: 4}
  - {step: 25A-25D, call: registration, part: 5..8}
  - {step: 26, call: reject-attach, cause: 14}
  - {step: 26A, network: RRCConnectionRelease}
  - {step: 27-28, action: select the PLMN of cell <first> by hand}
  - {step: 29, ue: ATTACH REQUEST, cell: <first>, derive: attach afresh, purpose: 5}
  - {step: 30-42, call: registration, part: 5..17}

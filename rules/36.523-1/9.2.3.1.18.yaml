format: 2
id: "9.2.3.1.18"
title: Tracking area update rejected with cause 14, EPS services not allowed in this PLMN
subject: Tracking area update
revision: 1
source: TS 36.523-1 V18.8.0 9.2.3.1.18
include: emm-test-body
with: {first: G, second: H, other: I, watch: 30s}
notes:
  - Steps 9 to 10a2 take place on UTRAN or GERAN, and are left out.

purposes:
  1: the UE deletes its GUTI, TAI and key set, and takes the PLMN for forbidden for EPS services
  2: the UE does not attach on another cell of that PLMN
  3: the UE attaches to a PLMN that is not forbidden
  4: a power cycle lifts the prohibition

preamble:
  cell: <first>

steps:
  - {step: 1, action: make cell <second> the serving cell}
  - {step: 2, ue: TRACKING AREA UPDATE REQUEST, cell: <second>}
  - {step: 3, call: reject-update, cause: 14}
  - {step: 4, network: RRCConnectionRelease}
  - {step: 5, forbid: ATTACH REQUEST, cell: [<first>, <second>], for: <watch>, purpose: 1}
  - {step: 6-7, action: "make cell <first> the serving cell, and start an attach by hand"}
  - {step: 8, forbid: ATTACH REQUEST, cell: [<first>, <second>], for: <watch>, purpose: 2}
  - {step: 11, action: make cell <other> the serving cell}
  - {step: 12, ue: ATTACH REQUEST, cell: <other>, derive: attach afresh, purpose: 3}
  - {step: 12A-12Nb1, call: registration, part: 5..18b1}
  - {step: 21, call: switch-off, detach: {step: 22}}
  - {step: 23-24, action: "make cell <first> the serving cell, and switch the UE on"}
  - step: 25
    ue: ATTACH REQUEST
    cell: <first>
    contents: {eps_mobile_identity: ue.guti, last_visited_registered_tai: cell <other>}
    purpose: 4
  - {step: 26-39b1, call: registration, part: 5..18b1}

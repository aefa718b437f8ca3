format: 2
id: "9.2.3.1.15"
title: Tracking area update rejected with cause 11, PLMN not allowed
subject: Tracking area update
revision: 1
source: TS 36.523-1 V18.8.0 9.2.3.1.15
include: emm-test-body
with: {first: G, second: H, other: I, watch: 30s, last_steps: 31-43}
notes:
  - Steps 12 to 13a2 take place on UTRAN or GERAN, and are left out.

purposes:
  1: the UE deletes its GUTI, TAI and key set, and puts the PLMN on its forbidden list
  2: the PLMN stays forbidden after a power cycle
  3: the UE attaches to a PLMN that is not forbidden
  4: the UE attaches to the forbidden PLMN when its user selects it

preamble:
  cell: <first>

steps:
  - {step: 1, action: make cell <second> the serving cell}
  - {step: 2, ue: TRACKING AREA UPDATE REQUEST, cell: <second>}
  - {step: 3, call: reject-update, cause: 11, reject: {contents: {security.header: $header}}}
  - {step: 4, network: RRCConnectionRelease}
  - {step: 5, forbid: ATTACH REQUEST, cell: &forbidden [<first>, <second>], for: <watch>, purpose: 1}
  - {step: 6-8, action: "switch the UE off, make cell <first> the serving cell, and switch the UE on", is: power-cycle}
  - step: 9
    forbid: ATTACH REQUEST
    cell: *forbidden
    for: 90s
    purpose: 2
    suspect: &lifted the power cycle lifted the prohibition of an unprotected reject (TS 24.301 5.3.7b)
    suspect_if: &plain {$header: 0}
  - {step: 10, action: start an attach by hand}
  - {step: 11, forbid: ATTACH REQUEST, cell: *forbidden, for: <watch>, purpose: 2, suspect: *lifted, suspect_if: *plain}
  # The power cycle takes an unknown time, so the watch of step 11 may end later than the sum of the watches says.
  - {step: 11, forbid: ATTACH REQUEST, cell: *forbidden, until: next, purpose: 2, suspect: *lifted, suspect_if: *plain}
  - {step: 15, action: make cell <other> the serving cell}
  - step: 16
    ue: ATTACH REQUEST
    cell: <other>
    derive: attach afresh
    contents: {old_p_tmsi_signature: absent}
    purpose: 3
  - {step: 16A-16Nb1, call: registration, part: 5..18b1}
  - {step: 24, call: switch-off, detach: {step: 25}}
  - {step: 27-29, action: "make cell <first> the serving cell, switch the UE on, and select that cell's PLMN by hand"}
  - step: 30
    ue: ATTACH REQUEST
    cell: <first>
    contents: {eps_mobile_identity: ue.guti, last_visited_registered_tai: cell <other>}
    purpose: 4
  - {step: <last_steps>, call: registration, part: 5..17}

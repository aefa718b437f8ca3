format: 2
id: "9.2.3.1.10"
title: Tracking area update rejected with cause 3, illegal UE
subject: Tracking area update
revision: 1
source: TS 36.523-1 V18.8.0 9.2.3.1.10
include: emm-test-body
with: {cause: 3}
notes:
  - Steps 9a to 12a are played only with several PLMNs, so an attach in another PLMN fails step 10a at any time.
  - Steps 13 to 14a2 take place on UTRAN or GERAN, and are left out.

purposes:
  1: after cause <cause> the UE takes its USIM for invalid, and stays deregistered
  2: after a power cycle the UE attaches with its IMSI

preamble:
  cell: A

steps:
  - {step: 1, action: make cell B the serving cell}
  - {step: 2, ue: TRACKING AREA UPDATE REQUEST, cell: B}
  - {step: 3, call: reject-update, cause: <cause>, reject: {contents: {security.header: $header}}}
  - {step: 4, network: RRCConnectionRelease}
  - {step: 5, action: make cell A the serving cell}
  - step: 6
    forbid: ATTACH REQUEST
    for: 90s
    purpose: 1
    suspect: &distrusts "the UE tried another tracking area because the reject was unprotected (TS 24.301 5.3.7b)"
    suspect_if: &plain {$header: 0}
  - {step: 7, action: start an attach by hand}
  - {step: 8, forbid: ATTACH REQUEST, for: 90s, purpose: 1, suspect: *distrusts, suspect_if: *plain}
  - {step: 10a, forbid: ATTACH REQUEST, cell: G, until: next, purpose: 1, suspect: *distrusts, suspect_if: *plain}
  - {step: 15-17, action: "switch the UE off, make cell A the serving cell, and switch the UE on", is: power-cycle}
  - {step: 18, ue: ATTACH REQUEST, cell: A, contents: {eps_mobile_identity.type: 1}, purpose: 2}
  - {step: 19-32b1, call: registration, part: 5..18b1}

format: 2
id: "9.2.3.1.13"
title: Tracking area update rejected with cause 9, UE identity cannot be derived
subject: Tracking area update
revision: 1
source: TS 36.523-1 V18.8.0 9.2.3.1.13
include: emm-test-body
notes:
  - The specific contents of an ATTACH REJECT belong to no step, and are left out.

purposes:
  1: the UE deletes its GUTI, TAI and key set, and attaches again

preamble:
  cell: A

steps:
  - {step: 1, action: make cell B the serving cell}
  - {step: 2, ue: TRACKING AREA UPDATE REQUEST, cell: B, contents: {old_p_tmsi_signature: known}}
  - {step: 3, call: reject-update, cause: 9}
  - {step: 4, network: RRCConnectionRelease, optional: true}
  - {step: 4a1, action: start an attach if the UE does not do so by itself}
  - {step: 5, ue: ATTACH REQUEST, cell: B, derive: attach afresh, contents: {old_p_tmsi_signature: absent}, purpose: 1}
  - {step: 6-19b1, call: registration, part: 5..18b1}

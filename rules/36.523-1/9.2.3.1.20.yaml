format: 2
id: "9.2.3.1.20"
title: Tracking area update rejected with cause 25, not authorized for this CSG
subject: Tracking area update
revision: 1
source: TS 36.523-1 V18.8.0 9.2.3.1.20
include: emm-test-body
notes:
  - That cell B is a CSG cell is taken on trust.
  - No tap shows step 6, so the 30 s of step 7 are counted from the end of step 5.
  - The specific contents name a P-TMSI signature, which a UE on E-UTRAN alone does not have. It may be there or not.

purposes:
  1: the UE takes the CSG off its allowed list, and keeps away from its cell
  2: the UE updates on another cell of the PLMN

preamble:
  cell: A

steps:
  - {step: 1, action: make cell B the serving cell}
  - {step: 2, ue: TRACKING AREA UPDATE REQUEST, cell: B, contents: {old_p_tmsi_signature: known}}
  - {step: 3, call: reject-update, cause: 25, reject: {contents: {security.header: [1, 2]}}}
  - {step: 4, network: RRCConnectionRelease}
  - {step: 5, forbid: TRACKING AREA UPDATE REQUEST, cell: B, for: 30s, purpose: 1}
  - {step: 6, action: leave only cell D suitable}
  - step: 7
    ue: TRACKING AREA UPDATE REQUEST
    cell: D
    contents: {old_p_tmsi_signature: known}
    within: 30s
    purpose: 2
  - {step: 8, network: TRACKING AREA UPDATE ACCEPT, contents: {guti: present}}
  - {step: 9, ue: TRACKING AREA UPDATE COMPLETE}
  - {step: 9A, network: RRCConnectionRelease}
  - {step: 10, action: leave only cell B suitable}
  - {step: 11, forbid: TRACKING AREA UPDATE REQUEST, for: 30s, purpose: 1}

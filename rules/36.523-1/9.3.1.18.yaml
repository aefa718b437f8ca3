format: 2
id: "9.3.1.18"
title: Service request rejected with cause 25, not authorized for this CSG
subject: Service request and paging
revision: 1
source: TS 36.523-1 V18.8.0 9.3.1.18
include: emm-test-body
notes:
  - Cell A is taken on trust to be a CSG cell.

purposes:
  1: the UE takes the CSG off its list, and looks for another cell of the PLMN
  2: the UE does not go back to the CSG cell

steps:
  - {step: 1, network: Paging, optional: true}
  - {step: 2, ue: SERVICE REQUEST, cell: A}
  - {step: 3, call: reject-service, cause: 25, reject: {contents: {security.header: [1, 2]}}}
  - {step: 4, network: RRCConnectionRelease}
  - {step: 5, action: switch cell B on}
  - {step: 6, call: update, cell: B, purpose: 1, accept: {step: 7}, complete: {step: 8}, release: {step: 8A}}
  - {step: 9, action: leave only cell A suitable}
  - {step: 10, forbid: TRACKING AREA UPDATE REQUEST, for: 30s, purpose: 2}

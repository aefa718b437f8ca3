format: 2
id: "9.2.3.1.19"
title: Tracking area update rejected with cause 15, no suitable cells in tracking area
subject: Tracking area update
revision: 1
source: TS 36.523-1 V18.8.0 9.2.3.1.19
include: emm-test-body

purposes:
  1: the UE updates in another tracking area of the PLMN, and does not go to another PLMN

preamble:
  cell: A

steps:
  - {step: 1, action: "make cell B the serving cell, and cell G too if there is one"}
  - {step: 2, ue: TRACKING AREA UPDATE REQUEST, cell: B}
  - {step: 3, call: reject-update, cause: 15}
  - {step: 3A, action: make cell A the serving cell}
  - {step: 4, network: RRCConnectionRelease}
  - {step: 5, ue: TRACKING AREA UPDATE REQUEST, cell: A, purpose: 1}
  - {step: 6, network: TRACKING AREA UPDATE ACCEPT, contents: {guti: present}}
  - {step: 7, ue: TRACKING AREA UPDATE COMPLETE}

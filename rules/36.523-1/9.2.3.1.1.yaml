format: 2
id: "9.2.3.1.1"
title: Tracking area update on leaving the TAI list
subject: Tracking area update
revision: 1
source: TS 36.523-1 V18.8.0 9.2.3.1.1
include: emm-test-body
notes:
  - Step 9 names S-TMSI1, which step 3 has replaced. The UE's present S-TMSI is taken to be meant.

purposes:
  1: the UE does not update in a tracking area that is on its list
  2: the UE updates in a tracking area that is not on its list
  3: the request names the last visited registered TAI

preamble:
  cell: A

steps:
  - {step: 1, action: make cell B the serving cell}
  - {step: 2, ue: TRACKING AREA UPDATE REQUEST, cell: B, contents: {last_visited_registered_tai: cell A}, purpose: [2, 3]}
  - step: 3
    network: TRACKING AREA UPDATE ACCEPT
    contents: {guti: present, tai_list: cells B D}
    anchor: {tai_list.count: {min: 2}}
  - {step: 4, ue: TRACKING AREA UPDATE COMPLETE}
  - {step: 5, network: RRCConnectionRelease}
  - {step: 6, call: answers-paging, cell: B, purpose: 2}
  - {step: 7, action: make cell D the serving cell}
  - {step: 8, forbid: TRACKING AREA UPDATE REQUEST, cell: [B, D], for: 30s, purpose: 1}
  - {step: 9, call: answers-paging, cell: D, purpose: 1}
  - {step: 10, action: make cell A the serving cell}
  - step: 11
    ue: TRACKING AREA UPDATE REQUEST
    cell: A
    contents: {last_visited_registered_tai: cell D}
    purpose: [2, 3]
  - {step: 12, network: TRACKING AREA UPDATE ACCEPT, contents: {guti: present}}
  - {step: 13, ue: TRACKING AREA UPDATE COMPLETE}
  - {step: 14, network: RRCConnectionRelease}

format: 2
id: "9.2.3.1.9"
title: Tracking area updates on a CSG cell
subject: Tracking area update
revision: 1
source: TS 36.523-1 V18.8.0 9.2.3.1.9
include: emm-test-body
ordinary: true
notes:
  - That cell B is a CSG cell is taken on trust.
  - The text gives cell B both TAI-2 and TAI-3. It only matters that the three cells differ.

purposes:
  1: the UE updates on the CSG cell that its user selects
  2: the UE later returns to that cell by itself, and updates there

preamble:
  cell: A

steps:
  - {step: 1-2, action: "make cell B the serving cell, and select its CSG by hand"}
  - {step: 3, ue: TRACKING AREA UPDATE REQUEST, cell: B, contents: {last_visited_registered_tai: cell A}, purpose: 1}
  - {step: 4, network: TRACKING AREA UPDATE ACCEPT, contents: {guti: present, tai_list: cells B}}
  - {step: 5, ue: TRACKING AREA UPDATE COMPLETE, purpose: 1}
  - {step: 6, network: RRCConnectionRelease}
  - {step: 7, action: make cell D the serving cell}
  - {step: 8, ue: TRACKING AREA UPDATE REQUEST, cell: D, contents: {last_visited_registered_tai: cell B}}
  - {step: 9, network: TRACKING AREA UPDATE ACCEPT, contents: {guti: present, tai_list: cells D}}
  - {step: 10, ue: TRACKING AREA UPDATE COMPLETE}
  - {step: 11, network: RRCConnectionRelease}
  - {step: 12, action: make cell B the serving cell}
  - step: 13
    ue: TRACKING AREA UPDATE REQUEST
    cell: B
    contents: {last_visited_registered_tai: cell D}
    within: 6min
    signature: true
    purpose: 2
  - {step: 14, network: TRACKING AREA UPDATE ACCEPT, contents: {guti: present}}
  - {step: 15, ue: TRACKING AREA UPDATE COMPLETE, purpose: 2}

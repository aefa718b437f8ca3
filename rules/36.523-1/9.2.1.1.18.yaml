format: 2
id: "9.2.1.1.18"
title: Attach rejected with cause 25, not authorized for this CSG
subject: Attach
revision: 1
source: TS 36.523-1 V18.8.0 9.2.1.1.18
include: emm-test-body
notes:
  - That cell B is a CSG cell is taken on trust.

purposes:
  1: the UE takes the CSG off its allowed list, and attaches on another cell of the PLMN
  2: the UE keeps away from that CSG cell, and updates on an ordinary one

steps:
  - {step: 2, action: switch the UE on}
  - {step: 3, call: registration, part: 4..8, cell: B}
  - {step: 4, call: reject-attach, cause: 25, reject: {contents: {security.header: [1, 2]}}}
  - {step: 5, network: RRCConnectionRelease}
  - {step: 6, action: make cell D suitable}
  - {step: 7, ue: ATTACH REQUEST, cell: D, purpose: 1}
  - {step: 14B-14Ob1, call: registration, part: 5..18b1, accept: {contents: {tai_list: cells D}}}
  - {step: 15, action: leave only cell B suitable}
  - {step: 16, forbid: TRACKING AREA UPDATE REQUEST, cell: B, for: 30s, purpose: 2}
  - {step: 17, action: make cell A the serving cell}
  - {step: 18, ue: TRACKING AREA UPDATE REQUEST, cell: A, purpose: 2}
  - {step: 19, network: TRACKING AREA UPDATE ACCEPT, contents: {guti: present}}
  - {step: 20, ue: TRACKING AREA UPDATE COMPLETE}

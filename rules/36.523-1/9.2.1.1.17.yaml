format: 2
id: "9.2.1.1.17"
title: Attach rejected with cause 15, no suitable cells in tracking area
subject: Attach
revision: 1
source: TS 36.523-1 V18.8.0 9.2.1.1.17
include: emm-test-body
notes:
  - Purpose 4 is tested only if the lab has cell J, in another PLMN. No tap shows whether that cell was on.
  - A run starts only if the UE names the GUTI of the preamble. That tells step 3 from the later rejected attaches.

purposes:
  1: the UE deletes its GUTI, TAI and key set, and puts the tracking area on its forbidden list
  2: the UE does not attach when it reselects a cell of that tracking area
  3: in another tracking area of the PLMN, the UE attaches with its IMSI
  4: the UE prefers that tracking area to another PLMN
  5: the UE keeps more than one tracking area on the list
  6: a power cycle clears the list

steps:
  - {step: 2, action: switch the UE on}
  - {step: 3, ue: ATTACH REQUEST, when: {eps_mobile_identity.type: 6}, cell: I}
  - {step: 3A-3D, call: registration, part: 5..8}
  - {step: 4, call: reject-attach, cause: 15}
  - {step: 5, network: RRCConnectionRelease}
  - {step: 6, forbid: ATTACH REQUEST, cell: [I, K], for: 30s, purpose: 1}
  - {step: 7, action: make cell K the serving cell}
  - {step: 8, forbid: ATTACH REQUEST, cell: [I, K], for: 30s, purpose: 2}
  - {step: 8A-9A, action: "switch the UE off, leave only cell I on, and switch the UE on", is: power-cycle}
  - {step: 9B, ue: ATTACH REQUEST, cell: I}
  - {step: 9BA-9BD, call: registration, part: 5..8}
  - {step: 9C, action: "make cell L the serving cell, and cell J suitable"}
  - {step: 9D, call: reject-attach, cause: 15}
  - {step: 9E, network: RRCConnectionRelease}
  - step: 10
    ue: ATTACH REQUEST
    cell: L
    derive: attach afresh
    contents: {nas_key_set_identifier.ksi: 7}
    purpose: [3, 4]
  - {step: 10A-10D, call: registration, part: 5..8}
  - {step: 11, call: reject-attach, cause: 15}
  - {step: 12, network: RRCConnectionRelease}
  - {step: 13, action: "make cell I the serving cell, and switch cell J off"}
  - {step: 14, forbid: ATTACH REQUEST, cell: [I, L], for: 30s, purpose: 5}
  - {step: 15-16, action: switch the UE off and on, is: power-cycle}
  - {step: 18, ue: ATTACH REQUEST, cell: I, purpose: 6}
  - {step: 19-31, call: registration, part: 5..17}

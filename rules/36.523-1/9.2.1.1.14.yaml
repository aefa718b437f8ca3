format: 2
id: "9.2.1.1.14"
title: Attach rejected with cause 12, tracking area not allowed
subject: Attach
revision: 1
source: TS 36.523-1 V18.8.0 9.2.1.1.14
include: emm-test-body
notes:
  - The specific contents for "step 18", which is void, are applied to step 19.
  - A run starts only if the UE names the GUTI of the preamble. That tells step 3 from the later rejected attaches.

purposes:
  1: the UE deletes its GUTI, TAI and key set, and puts the tracking area on its forbidden list
  2: while its serving cell is in that tracking area, the UE attaches on no other cell
  3: the UE does not attach when it reselects a cell of that tracking area
  4: in a tracking area that is not forbidden, the UE attaches with its IMSI
  5: the UE keeps more than one tracking area on the list
  6: a power cycle clears the list

steps:
  - {step: 2, action: switch the UE on}
  - {step: 3, ue: ATTACH REQUEST, when: {eps_mobile_identity.type: 6}, cell: A}
  - {step: 3A-3D, call: registration, part: 5..8}
  - {step: 4, call: reject-attach, cause: 12}
  - {step: 5, network: RRCConnectionRelease}
  - {step: 6, forbid: ATTACH REQUEST, for: 30s, purpose: [1, 2]}
  - {step: 7, action: start an attach by hand}
  - {step: 8, forbid: ATTACH REQUEST, for: 30s, purpose: 1}
  - {step: 9, action: make cell B the serving cell}
  - {step: 10, ue: ATTACH REQUEST, cell: B, derive: attach afresh, purpose: [1, 4]}
  - {step: 10A-10D, call: registration, part: 5..8}
  - {step: 11, call: reject-attach, cause: 12}
  - {step: 12, network: RRCConnectionRelease}
  - {step: 13, action: make cell A the serving cell}
  - {step: 14, forbid: ATTACH REQUEST, for: 30s, purpose: [1, 3, 5]}
  - {step: 15-17, action: switch the UE off and on, is: power-cycle}
  - {step: 19, ue: ATTACH REQUEST, cell: A, derive: attach afresh, purpose: [1, 6]}
  - {step: 20-32, call: registration, part: 5..17}

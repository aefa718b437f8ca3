format: 2
id: "9.2.1.1.15"
title: Attach rejected with cause 13, roaming not allowed in this tracking area
subject: Attach
revision: 1
source: TS 36.523-1 V18.8.0 9.2.1.1.15
include: emm-test-body
with: {first: I, second: E, watch: 30s, last_watch: 60s}
notes:
  - A run starts only if the UE names the GUTI of the preamble. That tells step 3 from the later rejected attaches.

purposes:
  1: the UE deletes its GUTI, TAI and key set, and puts the tracking area on its forbidden list
  2: in a tracking area that is not forbidden, the UE attaches with its IMSI
  3: the UE keeps more than one tracking area on the list
  4: a power cycle clears the list
  5: after the reject the UE selects a PLMN anew

steps:
  - {step: 2, action: switch the UE on}
  - {step: 3, ue: ATTACH REQUEST, when: {eps_mobile_identity.type: 6}, cell: <first>}
  - {step: 3A-3D, call: registration, part: 5..8}
  - {step: 4, call: reject-attach, cause: 13}
  - {step: 5, network: RRCConnectionRelease}
  - {step: 6, forbid: ATTACH REQUEST, cell: <first>, for: <watch>, purpose: [1, 5]}
  - {step: 7, action: start an attach by hand}
  - {step: 8, forbid: ATTACH REQUEST, cell: <first>, for: <watch>, purpose: [1, 5]}
  - {step: 8A, action: switch cell <second> on}
  - {step: 9, ue: ATTACH REQUEST, cell: <second>, derive: attach afresh, purpose: [1, 2]}
  - {step: 9A-9D, call: registration, part: 5..8}
  - {step: 10, call: reject-attach, cause: 13}
  - {step: 11, network: RRCConnectionRelease}
  - {step: 12, forbid: ATTACH REQUEST, for: <last_watch>, purpose: [1, 3]}
  - {step: 13-15, action: "switch the UE off, leave only cell <first> on, and switch the UE on", is: power-cycle}
  - {step: 16, ue: ATTACH REQUEST, cell: <first>, derive: attach afresh, purpose: 4}
  - {step: 16A-16D, call: registration, part: 5..8}
  - {step: 17, call: reject-attach, cause: 13}
  - {step: 18, action: switch cell C of the home PLMN on}
  - {step: 19, ue: ATTACH REQUEST, cell: C, derive: attach afresh, purpose: 5}
  - {step: 20-32, call: registration, part: 5..17}

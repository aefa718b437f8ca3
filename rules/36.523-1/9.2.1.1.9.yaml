format: 2
id: "9.2.1.1.9"
title: Attach rejected with cause 3, illegal UE
subject: Attach
revision: 1
source: TS 36.523-1 V18.8.0 9.2.1.1.9
include: emm-test-body
with: {cause: 3}
notes:
  - Steps 12a1 to 12a4 are played only with several PLMNs, so an attach in another PLMN fails step 12a2 at any time.

purposes:
  1: after cause <cause> the UE takes its USIM for invalid, and stays deregistered
  2: after a power cycle the UE attaches with its IMSI

steps:
  - {step: 2, action: switch the UE on}
  - {step: 3, ue: ATTACH REQUEST, cell: A}
  - {step: 3A-3D, call: registration, part: 5..8}
  - {step: 4, call: reject-attach, cause: <cause>}
  - {step: 5, network: RRCConnectionRelease}
  - {step: 6, action: make cell B the serving cell}
  - {step: 7, forbid: ATTACH REQUEST, for: 30s, purpose: 1}
  - {step: 8, action: start an attach by hand}
  - {step: 9, forbid: ATTACH REQUEST, for: 30s, purpose: 1}
  - {step: 11, call: ignores-paging, identity: s-tmsi, purpose: 1}
  - {step: 12a2, forbid: ATTACH REQUEST, cell: G, until: next, purpose: 1}
  - {step: 16-17, action: switch the UE off and on, is: power-cycle}
  - step: 19
    ue: ATTACH REQUEST
    cell: B
    derive: attach afresh
    contents: {old_location_area_identification: absent, tmsi_status: absent}
    purpose: 2
  - {step: 20-33b1, call: registration, part: 5..18b1}

format: 2
id: "9.2.1.1.24"
title: The tracking area changes during an attach
subject: Attach
revision: 1
source: TS 36.523-1 V18.8.0 9.2.1.1.24
include: emm-test-body
notes:
  - Step 3 gives cell B a new TAC, and the rule then calls it cell B2.
  - >
    No tap shows when the UE learns of the new TAC. The 12 s of step 4 are chosen to end before T3410 does, so the
    request is due before T3410 expires.
  - S1 does not show the re-establishment of steps 13 to 15, and the eNB may release the old connection instead.

parameters:
  pc_ue_CategoryDL_M1: {default: false, about: "the UE is of category M1, and must be released to read the new TAC"}

purposes:
  1: when the tracking area changes before the accept, the UE starts its attach again at once
  2: when it changes before the ATTACH COMPLETE is sent, the UE starts again with the new GUTI

cells:
  B2: 001-01/4

steps:
  - {step: 1, action: switch the UE on}
  - {step: 2, ue: ATTACH REQUEST, cell: B, contents: {cell.plmn: $PLMN, cell.tac: $TAC-2}}
  - {step: 3, action: "leave the request unanswered, and change the TAC of cell B"}
  - one_of:
      - if: pc_ue_CategoryDL_M1
        steps: [{step: 3Ab1, network: RRCConnectionRelease}]
      - if: not pc_ue_CategoryDL_M1
        steps: [{step: 3Aa1, network: RRCConnectionRelease, optional: true}]
  - step: 4
    ue: ATTACH REQUEST
    when: {cell.plmn: $PLMN, cell.tac: {not: $TAC-2}}
    cell: B2
    contents: {cell.tac: $TAC-4}
    from: 2
    within: T3410
    anchor: true
    purpose: 1
    ends: {ue: ATTACH REQUEST, as: inconclusive, because: cell B has no new TAC, even_if_overdue: true}
  - {step: 8A-8G, call: registration, part: 5..11}
  - {step: 9-10, action: "switch cell A on, and give the UE no uplink grant on cell B"}
  - {step: 11, network: ATTACH ACCEPT, contents: {guti: $GUTI-1, tai_list: cells B2}}
  - {step: 12-15, action: "make cell B unsuitable, so that the UE re-establishes its connection on cell A"}
  - step: 16
    ue: ATTACH REQUEST
    cell: A
    contents: {eps_mobile_identity: $GUTI-1, last_visited_registered_tai: cell B2}
    purpose: 2
    allow: {network: RRCConnectionRelease}
    ends:
      ue: ATTACH COMPLETE
      when: {cell.tac: $TAC-4}
      as: inconclusive
      because: the network let the UE complete the attach on cell B
  - {step: 17, call: registration, part: 5..14}
  - {step: 18, call: registration, part: 16..16}
  - {step: 18A1a1-18A3b1, call: registration, part: 16a1..18b1}

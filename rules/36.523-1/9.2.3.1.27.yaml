format: 2
id: "9.2.3.1.27"
title: The tracking area changes during an update
subject: Tracking area update
revision: 1
source: TS 36.523-1 V18.8.0 9.2.3.1.27
include: emm-test-body
notes:
  - Step 3 gives cell B a new TAC, and the rule then calls it cell B2.
  - >
    No tap shows when the UE learns of the new TAC. The 12 s of step 6 are chosen to end before T3430 does, so the
    request is due before T3430 expires.

parameters:
  pc_ue_CategoryDL_M1: {default: false, about: "the UE is of category M1, and must be released to read the new TAC"}

purposes:
  1: when the tracking area changes before the accept, the UE starts its update again at once

cells:
  B2: 001-01/4

preamble:
  cell: A

steps:
  - {step: 1, action: make cell B the serving cell}
  - step: 2
    ue: TRACKING AREA UPDATE REQUEST
    cell: B
    contents: {cell.plmn: $PLMN, cell.tac: $TAC-2, eps_update_type.value: known, last_visited_registered_tai: cell A}
  - {step: 3-4, action: "leave the request unanswered, and change the TAC of cell B"}
  - one_of:
      - if: pc_ue_CategoryDL_M1
        steps: [{step: 5b1, network: RRCConnectionRelease}]
      - if: not pc_ue_CategoryDL_M1
        steps: [{step: 5a1, network: RRCConnectionRelease, optional: true}]
  - step: 6
    ue: TRACKING AREA UPDATE REQUEST
    when: {cell.plmn: $PLMN, cell.tac: {not: $TAC-2}}
    cell: B2
    contents: {eps_update_type.value: known, last_visited_registered_tai: cell A}
    from: 2
    within: T3430
    anchor: true
    purpose: 1
    ends: {ue: TRACKING AREA UPDATE REQUEST, as: inconclusive, because: cell B has no new TAC, even_if_overdue: true}
  - {step: 7, network: TRACKING AREA UPDATE ACCEPT, contents: {guti: present}}
  - {step: 8, ue: TRACKING AREA UPDATE COMPLETE}

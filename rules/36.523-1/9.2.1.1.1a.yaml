format: 2
id: "9.2.1.1.1a"
title: Attach with a last visited TAI, a TAI list and equivalent PLMNs
subject: Attach
revision: 1
source: TS 36.523-1 V18.8.0 9.2.1.1.1a
include: emm-test-body
with: {second: I}
notes:
  - Step 31 names the GUTI of step 8, and its specific contents name that of step 19. The contents are followed.

purposes:
  1: after a power cycle the UE attaches with its GUTI and last visited TAI, and asks for a PDN without naming an APN
  2: that request is integrity protected with the stored security context
  3: the UE does not update while it moves within the new TAI list
  4: the UE updates when it leaves the new TAI list
  5: a new list of equivalent PLMNs replaces the old one

cells:
  A: 001-01/2
  B: 001-01/1
  C: 001-01/39
  E: 004-02/3
  G: 004-07/65520
  H: 004-07/65529
  I: 005-102/2
  K: 006-002/3

procedures:
  move-within-list:
    steps:
      - {step: 24, action: make cell <cell> the strongest cell}
      - {step: 25, forbid: TRACKING AREA UPDATE REQUEST, for: 70s, purpose: 3}
      - {step: 26, call: answers-paging, cell: <cell>, purpose: 3}
  offer-old-plmn:
    steps:
      - {step: 27, action: make cell I stronger than cell E}
      - {step: 28, forbid: TRACKING AREA UPDATE REQUEST, for: 70s, purpose: 5}

steps:
  - {step: 1, action: switch the UE on}
  - {step: 2-7C, call: registration, part: 4..13, cell: A}
  - step: 8
    network: ATTACH ACCEPT
    contents: {guti: present, tai_list: cells A <second>, equivalent_plmns: cells <second>}
    anchor: {equivalent_plmns.count: 1..2}
  - {step: 9-11Ab1, call: registration, part: 16..18b1}
  - {step: 12-13, action: "make cell <second> the strongest cell, and wait for 70 s"}
  - {step: 14, call: switch-off, cell: <second>, detach: {step: 15}}
  - {step: 16-17, action: "leave only cell B on, and switch the UE on"}
  - step: 18
    ue: ATTACH REQUEST
    cell: B
    contents:
      security.header: 1
      eps_mobile_identity: ue.guti
      nas_key_set_identifier.ksi: ue.ksi
      last_visited_registered_tai: cell <second>
    purpose: [1, 2]
  - {step: 18, ue: PDN CONNECTIVITY REQUEST, contents: {request_type: 1, apn: absent}, purpose: 1}
  - step: 19
    network: ATTACH ACCEPT
    contents: {guti: present, tai_list: cells B C G H K E, equivalent_plmns: cells G K E but not <second>}
  - {step: 20-22b1, call: registration, part: 16..18b1}
  - {call: move-within-list, cell: C}
  - {call: move-within-list, cell: G}
  - {call: move-within-list, cell: H}
  - {call: move-within-list, cell: K}
  - {call: move-within-list, cell: E}
  - {call: offer-old-plmn}
  - {step: 29, call: answers-paging, cell: E, purpose: 5}
  - {step: 30, action: make cell A the serving cell}
  - {step: 31, ue: TRACKING AREA UPDATE REQUEST, cell: A, contents: {last_visited_registered_tai: cell E}, purpose: 4}
  - {step: 32, network: TRACKING AREA UPDATE ACCEPT, contents: {guti: present}}
  - {step: 33, ue: TRACKING AREA UPDATE COMPLETE}

format: 2
id: "9.2.1.1.7a"
title: Equivalent PLMNs in the ATTACH ACCEPT, on one frequency
subject: Attach
revision: 1
source: TS 36.523-1 V18.8.0 9.2.1.1.7a
include: emm-test-body
notes:
  - The specific contents of step 8 also list a PLMN4, which has no cell in this case and is not asked for.

purposes:
  1: the UE stores the list of equivalent PLMNs, but leaves out a forbidden PLMN
  2: an accept without a list makes the UE delete the stored one

cells:
  B: 001-02/1
  C: 002-101/1

steps:
  - {step: 2, action: switch the UE on}
  - step: 3-9Ib1
    call: registration
    cell: A
    accept: {contents: {equivalent_plmns: cells B C}, anchor: {equivalent_plmns: present}}
  - {step: 10, call: switch-off, detach: {step: 10a}}
  - {step: 11-12, action: "make the forbidden cell C the serving cell, and switch the UE on"}
  - {step: 12a, forbid: ATTACH REQUEST, cell: C, for: 60s, purpose: 1}
  - {step: 12b, action: make cell B the serving cell}
  - {step: 13, ue: ATTACH REQUEST, cell: B, purpose: 1}
  - step: 13Aa1-15AGb1
    call: registration
    part: 5..18b1
    accept: {contents: {equivalent_plmns: absent, tai_list: cells B}}
  - {step: 15A, action: make cell A the serving cell}
  - {step: 15B, ue: TRACKING AREA UPDATE REQUEST, cell: A, purpose: 2}
  - {step: 15C, network: TRACKING AREA UPDATE ACCEPT, contents: {guti: present}}
  - {step: 15D, ue: TRACKING AREA UPDATE COMPLETE}
  - {step: 15E, network: RRCConnectionRelease}

format: 2
id: "9.2.1.1.7"
title: Equivalent PLMNs in the ATTACH ACCEPT
subject: Attach
revision: 1
source: TS 36.523-1 V18.8.0 9.2.1.1.7
include: emm-test-body
notes:
  - The two parallel tables forbid cells I and J. A request there fails step 13 or step 15B.
  - >
    If the lab does not use the PLMNs of TS 36.508, give the tracking area of cell G with --set cell_G. The analyzer
    cannot otherwise tell it from cell I.

purposes:
  1: the UE stores the list of equivalent PLMNs, but leaves out a forbidden PLMN
  2: an accept without a list makes the UE delete the stored one

steps:
  - {step: 2, action: switch the UE on}
  - step: 3-9Jb1
    call: registration
    cell: A
    accept: {contents: {equivalent_plmns: cells G I J}, anchor: {equivalent_plmns: present}}
  - {step: 10, call: switch-off, detach: {step: 10a}}
  - {step: 11-12, action: "make the forbidden cell I the serving cell and cell G suitable, and switch the UE on"}
  - {step: 13, ue: ATTACH REQUEST, cell: G, purpose: 1}
  - step: 13A-15AKb1
    call: registration
    part: 5..18b1
    accept: {contents: {equivalent_plmns: absent, tai_list: cells G}}
  - {step: 15A, action: make cell J the serving cell and cell A suitable}
  - {step: 15B, ue: TRACKING AREA UPDATE REQUEST, cell: A, purpose: 2}
  - {step: 15C, network: TRACKING AREA UPDATE ACCEPT, contents: {guti: present}}
  - {step: 15D, ue: TRACKING AREA UPDATE COMPLETE}
  - {step: 15E, network: RRCConnectionRelease}

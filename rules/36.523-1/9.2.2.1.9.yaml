format: 2
id: "9.2.2.1.9"
title: A new tracking area during a detach
subject: Detach
revision: 1
source: TS 36.523-1 V18.8.0 9.2.2.1.9
include: emm-test-body

purposes:
  1: in a tracking area that is not on its list, the UE gives up the detach and updates
  2: after the update the UE detaches again

steps:
  - {step: 1, action: make the UE detach}
  - {step: 2, ue: DETACH REQUEST, cell: A, when: {detach_type.switch_off: 0}, contents: {detach_type.value: [1, 3]}}
  - {step: 4A, network: Handover, optional: true, anchor: true, signature: true}
  - step: 5
    ue: TRACKING AREA UPDATE REQUEST
    cell: B
    contents: {eps_update_type.active_flag: known}
    anchor: true
    signature: true
    purpose: 1
  - {step: 6, network: TRACKING AREA UPDATE ACCEPT, contents: {guti: present}}
  - {step: 7, ue: TRACKING AREA UPDATE COMPLETE}
  - {step: 8, ue: DETACH REQUEST, contents: {detach_type: {value: [1, 3], switch_off: 0}}, purpose: 2}
  - {step: 9, network: DETACH ACCEPT}
  - {step: 10, call: ignores-paging, identity: s-tmsi, purpose: 2}

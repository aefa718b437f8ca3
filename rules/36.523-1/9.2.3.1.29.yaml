format: 2
id: "9.2.3.1.29"
title: Tracking area update of a multi-USIM UE
subject: Tracking area update
revision: 1
source: TS 36.523-1 V18.8.0 9.2.3.1.29
include: emm-test-body
ordinary: true
notes:
  - A tap shows the two USIMs as two UEs. Steps 6 to 10 repeat steps 1 to 5 for the second, which gets its own result.

purposes:
  1: in a tracking area that is not on its list, the UE updates and announces at least one multi-USIM feature

steps:
  - {step: 1, action: make a cell of another tracking area the serving cell}
  - step: 2
    ue: TRACKING AREA UPDATE REQUEST
    when: {eps_update_type.value: {not: 3}}
    contents: &features
      any:
        - {ue_network_capability.ncr: 1}
        - {ue_network_capability.piv: 1}
        - {ue_network_capability.rpr: 1}
        - {ue_network_capability.pr: 1}
        - {ue_network_capability.ptcc: 1}
    anchor: *features
    purpose: 1
  - {step: 3, network: TRACKING AREA UPDATE ACCEPT, contents: {guti: present}}
  - {step: 4, ue: TRACKING AREA UPDATE COMPLETE}
  - {step: 5, network: RRCConnectionRelease}

format: 2
id: "9.2.1.1.32"
title: Attach of a multi-USIM UE
subject: Attach
revision: 1
source: TS 36.523-1 V18.8.0 9.2.1.1.32
include: emm-test-body
ordinary: true
notes:
  - A tap shows the two USIMs as two UEs, so each gets a result of its own. The case is passed if both pass.

purposes:
  1: the UE announces at least one multi-USIM feature when it attaches

steps:
  - {step: 1, action: switch the UE on}
  - step: 1
    ue: ATTACH REQUEST
    contents: &features
      any:
        - {ue_network_capability.ncr: 1}
        - {ue_network_capability.piv: 1}
        - {ue_network_capability.rpr: 1}
        - {ue_network_capability.pr: 1}
        - {ue_network_capability.ptcc: 1}
    anchor: *features
    purpose: 1
  - {step: 1, call: registration, part: 5..17}

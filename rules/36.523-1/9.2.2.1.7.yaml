format: 2
id: "9.2.2.1.7"
title: Both sides detach at once
subject: Detach
revision: 1
source: TS 36.523-1 V18.8.0 9.2.2.1.7
include: emm-test-body

parameters:
  pc_Re_Attach_AfterDetachColl: {default: unset, about: the UE attaches again after the collision}

purposes:
  1: the UE gives up its own detach and accepts the network's
  2: a UE that declares it attaches again
  3: any other UE does not

steps:
  - {step: 1, action: make the UE detach}
  - step: 2
    ue: DETACH REQUEST
    when: {detach_type.switch_off: 0}
    contents: {detach_type.value: [1, 3]}
  - {step: 4, network: DETACH REQUEST, contents: {detach_type: 1}, within: T3421, anchor: {detach_type: 1}}
  - {step: 5, ue: DETACH ACCEPT, purpose: 1}
  - {step: 6, network: RRCConnectionRelease}
  - one_of:
      - if: pc_Re_Attach_AfterDetachColl
        steps:
          - {step: 7a2, ue: ATTACH REQUEST, purpose: 2}
          - {step: 7a3-7a14, call: registration, part: 5..16}
          - {step: 7a15, action: make the UE detach}
          - {step: 7a16, ue: DETACH REQUEST, contents: {detach_type: {value: [1, 3], switch_off: 0}}}
          - {step: 7a17, network: DETACH ACCEPT}
          - {step: 7a18, network: RRCConnectionRelease}
      - if: not pc_Re_Attach_AfterDetachColl
        steps:
          - {step: 7b1, forbid: ATTACH REQUEST, for: 30s, purpose: 3}

format: 2
id: "9.2.1.1.25"
title: The UE detaches during an attach
subject: Attach
revision: 1
source: TS 36.523-1 V18.8.0 9.2.1.1.25
include: emm-test-body

purposes:
  1: told to detach while its attach is unanswered, the UE gives the attach up and detaches

steps:
  - {step: 1, action: switch the UE on}
  - {step: 2, ue: ATTACH REQUEST}
  - {step: 3, network: AUTHENTICATION REQUEST}
  - {step: 4, call: answers-challenge}
  - {step: 5, network: SECURITY MODE COMMAND}
  - {step: 6, call: answers-command}
  - {step: 7-7A, action: "leave the request unanswered, and make the UE detach before T3410 expires"}
  - step: 8
    ue: DETACH REQUEST
    when: {detach_type.switch_off: 0}
    contents:
      detach_type.value: [1, 3]
      eps_mobile_identity: {type: [1, 6], m_tmsi: known}
      any: [{eps_mobile_identity: ue.guti}, {ue.guti: absent, eps_mobile_identity.type: 1}]
    from: 2
    within: T3410
    anchor: true
    signature: true
    purpose: 1
  - {step: 9, network: DETACH ACCEPT}
  - {step: 9A, network: RRCConnectionRelease}
  - {step: 10, call: ignores-paging, identity: s-tmsi, purpose: 1}

format: 2
id: "9.3.1.16"
title: Switch-off during a service request
subject: Service request and paging
revision: 1
source: TS 36.523-1 V18.8.0 9.3.1.16
include: emm-test-body
notes:
  - No tap shows the switch-off, so the 5 s of step 5 are counted from the SERVICE REQUEST.

purposes:
  1: switched off during a service request, the UE detaches within 5 s

steps:
  - {step: 1, network: Paging}
  - {step: 2, ue: SERVICE REQUEST}
  - {step: 3-4, action: "leave the request unanswered, and switch the UE off"}
  - step: 5
    ue: DETACH REQUEST
    contents: {detach_type.switch_off: 1}
    within: 5s
    anchor: true
    signature: true
    purpose: 1
    ends: {network: [SecurityModeCommand, RRCConnectionReconfiguration], as: nothing}
  - {step: 6, call: ignores-paging, identity: s-tmsi, purpose: 1}

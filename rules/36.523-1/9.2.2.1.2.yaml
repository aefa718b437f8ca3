format: 2
id: "9.2.2.1.2"
title: Detach when the USIM is removed
subject: Detach
revision: 1
source: TS 36.523-1 V18.8.0 9.2.2.1.2
include: emm-test-body
ordinary: true

purposes:
  1: the UE detaches from all the services that it is attached for, and no longer answers paging

steps:
  - {step: 1, action: remove the USIM}
  - step: 2
    ue: DETACH REQUEST
    contents:
      any: [{ue.combined_attach: false, detach_type.value: 1}, {ue.combined_attach: true, detach_type.value: 3}]
    purpose: 1
  - {step: 2a, network: DETACH ACCEPT, optional: true}
  - {step: 3, call: ignores-paging, identity: s-tmsi, purpose: 1, paging: {signature: true}}

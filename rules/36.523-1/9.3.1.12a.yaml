format: 2
id: "9.3.1.12a"
title: CS fallback rejected with cause 39, CS domain temporarily not available
subject: Service request and paging
revision: 1
source: TS 36.523-1 V18.8.0 9.3.1.12a
include: emm-test-body

purposes:
  1: once T3442 has expired, the UE can ask for a CS fallback again

steps:
  - {step: 1, network: Paging, optional: true}
  - {step: 2, ue: EXTENDED SERVICE REQUEST, when: {service_type: 1}}
  - {step: 4-4A, call: refuse-fallback, reject: {step: 3, anchor: {emm_cause: 39}}}
  - {step: 5, action: "wait for T3442, and make a CS call"}
  - {step: 6, ue: EXTENDED SERVICE REQUEST, contents: {service_type: 0}, from: 3, not_before: T3442, purpose: 1}
  - {step: 6A, network: SERVICE REJECT}
  - {step: 6B, network: RRCConnectionRelease}

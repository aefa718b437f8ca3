format: 2
id: "9.3.1.12a"
title: CS fallback rejected with cause 39, CS domain temporarily not available
subject: Service request and paging
revision: 1
source: TS 36.523-1 V18.8.0 9.3.1.12a
include: emm-test-body
notes:
  - The UE can fail only if the capture shows that the network accepted its combined attach for both domains.
can_be_wrong:
  - >
    If a tracking area update, and not the attach, ends the non-EPS services or limits them to SMS, the UE is still
    expected to act as one that has them.

purposes:
  1: once T3442 has expired, the UE can ask for a CS fallback again

steps:
  # A UE that is attached for SMS only need not fall back (TS 24.301 5.5.1.3.4.2 and 5.6.2.3.2).
  - step: preamble
    network: ATTACH ACCEPT
    optional: true
    when: {additional_update_result: 2}
    contents: {additional_update_result: {not: 2}}
    anchor: true
  - {step: 1, network: Paging, optional: true}
  # `when` is unknown unless the capture shows a combined attach or an EPS one, and then no step can fail.
  - {step: 2, ue: EXTENDED SERVICE REQUEST, when: {service_type: 1, ue.combined_attach: [true, false]}}
  - {step: 4-4A, call: refuse-fallback, reject: {step: 3, anchor: {emm_cause: 39}}}
  - {step: 5, action: "wait for T3442, and make a CS call"}
  # Up to here the messages are also those of 9.3.2.2.
  - step: 6
    ue: EXTENDED SERVICE REQUEST
    contents: {service_type: 0}
    from: 3
    not_before: T3442
    signature: true
    purpose: 1
  - {step: 6A, network: SERVICE REJECT}
  - {step: 6B, network: RRCConnectionRelease}

format: 2
id: "9.3.2.2a"
title: CS service notification in connected mode
subject: Service request and paging
revision: 1
source: TS 36.523-1 V18.8.0 9.3.2.2a
include: emm-test-body
notes:
  - The UE can fail only if the capture shows that the network accepted its combined attach for both domains.
can_be_wrong:
  - >
    If a tracking area update, and not the attach, ends the non-EPS services or limits them to SMS, the UE is still
    expected to act as one that has them.

purposes:
  1: the UE answers with EXTENDED SERVICE REQUEST

preamble:
  ue.combined_attach: true

steps:
  # A UE that is attached for SMS only need not fall back (TS 24.301 5.5.1.3.4.2 and 5.6.2.3.2).
  - step: preamble
    network: ATTACH ACCEPT
    optional: true
    when: {additional_update_result: 2}
    contents: {additional_update_result: {not: 2}}
  # `when` is unknown unless the capture shows a combined attach or an EPS one, and then no step can fail.
  - {step: 1, network: CS SERVICE NOTIFICATION, when: {ue.combined_attach: [true, false]}, signature: true}
  - {step: 2, action: accept the CS fallback}
  - {step: 3, ue: EXTENDED SERVICE REQUEST, derive: 4.7.2-14A, purpose: 1}
  - {step: 4, network: SERVICE REJECT}
  - {step: 5, network: RRCConnectionRelease}

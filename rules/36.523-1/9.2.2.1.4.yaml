format: 2
id: "9.2.2.1.4"
title: Detach from non-EPS services
subject: Detach
revision: 1
source: TS 36.523-1 V18.8.0 9.2.2.1.4
include: emm-test-body
notes:
  - The UE can fail only if the capture shows that the network accepted its combined attach for both domains.
can_be_wrong:
  - >
    If a tracking area update, and not the attach, ends the non-EPS services or limits them to SMS, the UE is still
    expected to act as one that has them.

purposes:
  1: the UE asks for an IMSI detach, and stays registered for EPS services only

preamble:
  cell: A
  ue.combined_attach: true

steps:
  - {step: 1, action: make the UE detach from non-EPS services}
  # `when` is unknown unless the capture shows a combined attach or an EPS one, and then no step can fail.
  - step: 2
    ue: DETACH REQUEST
    when: {ue.combined_attach: [true, false]}
    contents: {detach_type: {value: 2, switch_off: 0}}
    purpose: 1
  - {step: 3, network: DETACH ACCEPT}
  - {step: 3A, network: RRCConnectionRelease}
  - {step: 4, action: make cell B the serving cell}
  - {step: 5, ue: TRACKING AREA UPDATE REQUEST, cell: B, contents: {eps_update_type.value: 0}, purpose: 1}
  - {step: 6, network: TRACKING AREA UPDATE ACCEPT, contents: {guti: present}}
  - {step: 7, ue: TRACKING AREA UPDATE COMPLETE}

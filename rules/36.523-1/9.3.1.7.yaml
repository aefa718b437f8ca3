format: 2
id: "9.3.1.7"
title: Service request rejected with cause 9, UE identity cannot be derived
subject: Service request and paging
revision: 1
source: TS 36.523-1 V18.8.0 9.3.1.7
include: emm-test-body

purposes:
  1: the UE deletes its GUTI, TAI and key set, and attaches again

steps:
  - {step: 1, network: Paging, optional: true}
  - {step: 2, ue: SERVICE REQUEST}
  - {step: 3, call: reject-service, cause: 9}
  - {step: 3a1, network: RRCConnectionRelease, optional: true}
  - {step: 3a2, action: start an attach if the UE does not do so by itself}
  - step: 4
    ue: ATTACH REQUEST
    derive: attach afresh
    contents: {security.header: 0, nas_key_set_identifier.ksi: 7}
    purpose: 1
  - {step: 5-18b1, call: registration, part: 5..18b1}

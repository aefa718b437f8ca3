format: 2
id: "9.2.2.2.14"
title: The network detaches the UE without a cause
subject: Detach
revision: 1
source: TS 36.523-1 V18.8.0 9.2.2.2.14
include: emm-test-body

parameters:
  T3402: {default: 2min, about: as the ATTACH ACCEPT of the preamble gives it}

purposes:
  1: the UE deletes its GUTI, TAI and key set, and attaches again when T3402 expires

preamble:
  ue.t3402: $T3402

steps:
  - {step: 1, network: DETACH REQUEST, when: {detach_type: 2, emm_cause: absent}}
  - {step: 2, ue: DETACH ACCEPT}
  - {step: 3, network: RRCConnectionRelease}
  - step: 4
    ue: ATTACH REQUEST
    derive: attach afresh
    contents: {nas_key_set_identifier.ksi: 7}
    from: 2
    after: T3402
    purpose: 1
  - {step: 5-18b1, call: registration, part: 5..18b1}

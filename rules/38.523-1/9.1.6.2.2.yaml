format: 2
id: 38.523-1/9.1.6.2.2
system: 5gs
title: De-registration by the network, with no cause and no re-registration required
subject: "5G: de-registration"
revision: 1
source: TS 38.523-1 V19.0.0 9.1.6.2.2
include: 5gmm-test-body

parameters:
  T3502: {default: 2min, about: as the REGISTRATION ACCEPT of the preamble gives it}

purposes:
  1: the UE accepts the de-registration, deletes its 5G-GUTI, TAI and key set, and registers after T3502

preamble: {ue.t3502: $T3502}

steps:
  - step: 1
    network: DEREGISTRATION REQUEST
    when: {deregistration_type: {re_registration_required: 0, access_type: 1}, mm_cause: absent}
  - {step: 2, ue: DEREGISTRATION ACCEPT, purpose: 1}
  - {step: 3, network: RRCConnectionRelease}
  - {step: 5-22a1, ue: REGISTRATION REQUEST, derive: register afresh, not_before: T3502, from: 2, purpose: 1}
  - {step: 5-22a1, call: registration, part: 5..19a1}

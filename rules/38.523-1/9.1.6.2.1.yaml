format: 2
id: 38.523-1/9.1.6.2.1
system: 5gs
title: De-registration by the network, with re-registration required
subject: "5G: de-registration"
revision: 1
source: TS 38.523-1 V19.0.0 9.1.6.2.1
include: 5gmm-test-body

purposes:
  1: the UE accepts the de-registration, and starts an initial registration

steps:
  - step: 1
    network: DEREGISTRATION REQUEST
    when: {deregistration_type: {re_registration_required: 1, access_type: 1}}
  - {step: 2, ue: DEREGISTRATION ACCEPT, purpose: 1}
  - {step: 3, network: RRCConnectionRelease}
  - {step: 6, ue: REGISTRATION REQUEST, contents: {registration_type.value: 1}, purpose: 1}
  - {step: 7-23a1, call: registration, part: 5..20a1}

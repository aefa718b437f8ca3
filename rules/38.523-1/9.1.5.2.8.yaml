format: 2
id: 38.523-1/9.1.5.2.8
system: 5gs
title: Mobility update rejected with cause 10, implicitly de-registered
subject: "5G: registration"
revision: 1
source: TS 38.523-1 V19.0.0 9.1.5.2.8
include: 5gmm-test-body

purposes:
  1: after cause 10 the UE deletes its partial security context, keeps the rest, and starts an initial registration

preamble: {cell: A}

steps:
  - {step: 1, action: make cell B the only cell}
  - step: 2
    ue: REGISTRATION REQUEST
    when: {registration_type.value: 2}
    cell: B
    derive: register as known
    contents: {last_visited_registered_tai_5gs: cell A}
  - {step: 3, network: AUTHENTICATION REQUEST, contents: {nas_key_set_identifier.ksi: $PARTIAL}}
  - {step: 4, call: answers-challenge}
  - {step: 5, network: REGISTRATION REJECT, contents: &cause {mm_cause: 10}, anchor: *cause}
  - {step: 6, network: RRCConnectionRelease}
  - step: 10
    ue: REGISTRATION REQUEST
    cell: B
    derive: register as known
    contents:
      registration_type.value: 1
      non_current_native_nas_key_set_identifier: absent
      last_visited_registered_tai_5gs: cell A
    purpose: 1
  - {step: 11, network: SECURITY MODE COMMAND, contents: {nas_key_set_identifier.ksi: $PARTIAL}}
  - {step: 12, ue: SECURITY MODE REJECT, contents: {mm_cause: 24}, purpose: 1}
  - {step: 13-27a1, call: registration, part: 5..19a1}

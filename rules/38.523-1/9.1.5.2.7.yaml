format: 2
id: 38.523-1/9.1.5.2.7
system: 5gs
title: Periodic update rejected with cause 9, identity not derived
subject: "5G: registration"
revision: 1
source: TS 38.523-1 V19.0.0 9.1.5.2.7
include: 5gmm-test-body

purposes:
  1: after cause 9 the UE deletes its 5G-GUTI, TAI and key set, and starts an initial registration

preamble: {cell: A}

steps:
  - {step: 1, action: wait for T3512 to expire}
  - step: 2
    ue: REGISTRATION REQUEST
    when: {registration_type.value: 3}
    derive: register as known
    contents: {last_visited_registered_tai_5gs: cell A}
  - {step: 3, network: REGISTRATION REJECT, contents: &cause {mm_cause: 9}, anchor: *cause}
  - {step: 4, network: RRCConnectionRelease}
  - step: 5
    ue: REGISTRATION REQUEST
    cell: A
    derive: register afresh
    contents:
      non_current_native_nas_key_set_identifier: absent
      additional_guti_5gs: absent
      nas_message_container: absent
    purpose: 1
  - {step: 5, call: registration, part: 5..20a1}

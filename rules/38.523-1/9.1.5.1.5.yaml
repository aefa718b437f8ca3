format: 2
id: 38.523-1/9.1.5.1.5
system: 5gs
title: Initial registration fails five times
subject: "5G: registration"
revision: 1
source: TS 38.523-1 V19.0.0 9.1.5.1.5
include: 5gmm-test-body

parameters:
  gives_up_on_cause_95: {default: unset, about: the UE sets its attempt counter to 5 on cause 95}

purposes:
  1: a UE that gets no answer registers again after T3510 and T3511
  2: a UE whose connection is released registers again after T3511
  3: with its attempt counter at 5 the UE deletes its 5G-GUTI, TAI and key set, and waits for T3502

steps:
  - {step: 2, action: switch the UE on}
  - {step: 3-5, ue: REGISTRATION REQUEST, when: &initial {registration_type.value: 1}}
  - {step: 6, network: RRCConnectionRelease, optional: true, not_before: T3510}
  - {step: 7, ue: REGISTRATION REQUEST, contents: *initial, after: T3510 + T3511, from: 3-5, anchor: true, purpose: 1}
  - {step: 8, network: RRCConnectionRelease}
  - {step: 9-11, ue: REGISTRATION REQUEST, contents: *initial, after: T3511, purpose: 2}
  - {step: 12-16, call: registration, part: 5..9}
  - {step: 17, call: reject, cause: 95, reject: {signature: true}}
  - {step: 17A, network: RRCConnectionRelease}
  - one_of:
      - if: not gives_up_on_cause_95
        steps: [{step: 17Aa1, ue: REGISTRATION REQUEST, contents: *initial, after: T3511}]
      - if: gives_up_on_cause_95
        steps:
          - {step: 17Ab1, forbid: REGISTRATION REQUEST, within: T3511, purpose: 3}
          - {step: 17Ab1, ue: REGISTRATION REQUEST, derive: register afresh, after: T3502, from: 17A, purpose: 3}
  - {step: 19-34, call: registration, part: 5..20a1}

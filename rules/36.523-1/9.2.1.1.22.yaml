format: 2
id: "9.2.1.1.22"
title: Five attach attempts without success
subject: Attach
revision: 1
source: TS 36.523-1 V18.8.0 9.2.1.1.22
include: emm-test-body

purposes:
  0: when T3410 expires, the UE drops its connection
  0A: the UE tries again after T3410 and T3411
  0B: the UE tries again T3411 after a release
  1: after the fifth attempt the UE waits for T3402, and then attaches with its IMSI

steps:
  - {step: 1, action: switch the UE on}
  - {step: 2, ue: ATTACH REQUEST}
  - {step: 3, call: no-answer, timer: T3410}
  - {step: 3A, ue: RRCConnectionRequest, from: 2, within: T3410 + T3411, anchor: true, purpose: 0}
  - {step: 4, ue: ATTACH REQUEST, from: 2, after: T3410 + T3411, anchor: true, signature: true, purpose: 0A}
  - {step: 5, network: RRCConnectionRelease, before: T3410}
  - {step: 7, waits: 6, ue: ATTACH REQUEST, after: T3411, purpose: 0B}
  - {step: 8, call: no-answer, timer: T3410}
  - {step: 9, ue: ATTACH REQUEST, from: 7, after: T3410 + T3411}
  - {step: 10, network: RRCConnectionRelease, before: T3410}
  - {step: 12, waits: 11, ue: ATTACH REQUEST, after: T3411}
  - {step: 13, network: RRCConnectionRelease, before: T3410}
  - step: 14
    ue: ATTACH REQUEST
    derive: attach afresh
    contents: {nas_key_set_identifier.ksi: 7}
    after: T3402
    purpose: 1
  - {step: 15-28b1, call: registration, part: 5..18b1}

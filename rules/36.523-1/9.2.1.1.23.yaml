format: 2
id: "9.2.1.1.23"
title: Five attach rejects for network failure and congestion
subject: Attach
revision: 1
source: TS 36.523-1 V18.8.0 9.2.1.1.23
include: emm-test-body
notes:
  - TS 24.301 starts T3411 and T3402 at the reject, and the table counts them from the release. Both are accepted.
  - The specific contents of steps 2, 6, 10 and 14 are applied to step 18 too, since purpose 1 says the same of it.

purposes:
  1: after each of the first four rejects the UE keeps its GUTI, and tries again when T3411 expires
  2: after the fifth reject the UE deletes its GUTI, and tries again when T3402 expires

preamble:
  cell: A
  ue.t3402: [absent, $T3402]

procedures:
  reject-and-wait:
    steps:
      - step: <reject>
        network: ATTACH REJECT
        contents: {emm_cause: <cause>, t3346_value: absent, t3402_value: [absent, $T3402]}
        anchor: {emm_cause: 17}
      - {step: <release>, network: RRCConnectionRelease}
      - {step: <retry>, forbid: ATTACH REQUEST, from: <reject>, before: <timer>, purpose: <purpose>}
      - {step: <retry>, ue: ATTACH REQUEST, contents: <contents>, from: <release>, within: <timer>, purpose: <purpose>}

steps:
  - {step: 1, action: switch the UE on}
  - step: 2
    ue: ATTACH REQUEST
    when: {eps_mobile_identity.type: 6, not: {attempt.end: rejected}}
    contents: &kept
      eps_mobile_identity: $GUTI-1
      nas_key_set_identifier.ksi: {not: 7}
      last_visited_registered_tai: cell A
  - {call: reject-and-wait, reject: 3, cause: 17, release: 4, timer: T3411, retry: 6, contents: *kept, purpose: 1}
  - {call: reject-and-wait, reject: 7, cause: 17, release: 8, timer: T3411, retry: 10, contents: *kept, purpose: 1}
  - {call: reject-and-wait, reject: 11, cause: 22, release: 12, timer: T3411, retry: 14, contents: *kept}
  - {call: reject-and-wait, reject: 15, cause: 22, release: 16, timer: T3411, retry: 18, contents: *kept, purpose: 1}
  - call: reject-and-wait
    reject: 19
    cause: 22
    release: 20
    timer: T3402
    retry: 22
    contents: {eps_mobile_identity.type: 1, nas_key_set_identifier.ksi: 7, last_visited_registered_tai: absent}
    purpose: 2
  - {step: 23-36b1, call: registration, part: 5..18b1}

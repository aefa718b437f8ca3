format: 2
id: "9.2.3.1.26"
title: Tracking area updates rejected with the causes for protocol errors
subject: Tracking area update
revision: 1
source: TS 36.523-1 V18.8.0 9.2.3.1.26
include: emm-test-body

parameters:
  T3402: {default: 30s, about: as the accepts give it}
  T3412: {default: 1min, about: as the accepts give it}

purposes:
  1: after cause 95 the UE waits for T3402, and then updates
  2: after cause 96 the UE waits for T3402, and then updates
  3: after cause 97 the UE waits for T3402, and then updates
  4: after cause 99 the UE waits for T3402, and then updates
  5: after cause 111 the UE waits for T3402, and then updates

preamble:
  ue.t3402: $T3402

procedures:
  reject-and-wait:
    steps:
      - {step: <reject>, network: TRACKING AREA UPDATE REJECT, contents: {emm_cause: <cause>}, anchor: {emm_cause: 95}}
      - {step: <release>, network: RRCConnectionRelease}
      - {step: <retry>, ue: TRACKING AREA UPDATE REQUEST, from: <reject>, after: T3402, purpose: <purpose>}
  accept-and-wait:
    steps:
      - step: <accept>
        network: TRACKING AREA UPDATE ACCEPT
        contents: {guti: present, t3402_value: $T3402, t3412_value: [$T3412, absent]}
      - {step: <complete>, ue: TRACKING AREA UPDATE COMPLETE}
      - {step: <complete>A, network: RRCConnectionRelease}
      - {step: <periodic>, ue: TRACKING AREA UPDATE REQUEST, contents: {eps_update_type.value: 3}, after: T3412}

steps:
  - {step: 1, action: wait for T3412 to expire}
  - {step: 2, ue: TRACKING AREA UPDATE REQUEST, when: {eps_update_type.value: 3}, contents: {eps_update_type.value: 3}}
  - {call: reject-and-wait, reject: 3, cause: 95, release: 4, retry: 5, purpose: 1}
  - {call: accept-and-wait, accept: 6, complete: 7, periodic: 9}
  - {call: reject-and-wait, reject: 10, cause: 96, release: 11, retry: 12, purpose: 2}
  - {call: accept-and-wait, accept: 13, complete: 14, periodic: 16}
  - {call: reject-and-wait, reject: 17, cause: 97, release: 18, retry: 19, purpose: 3}
  - {call: accept-and-wait, accept: 20, complete: 21, periodic: 23}
  - {call: reject-and-wait, reject: 24, cause: 99, release: 25, retry: 26, purpose: 4}
  - {call: accept-and-wait, accept: 27, complete: 28, periodic: 30}
  - {call: reject-and-wait, reject: 31, cause: 111, release: 32, retry: 33, purpose: 5}
  - {step: 34, network: TRACKING AREA UPDATE ACCEPT, contents: {guti: present}}
  - {step: 35, ue: TRACKING AREA UPDATE COMPLETE}

format: 2
id: "9.2.2.1.6"
title: Five detach requests without an answer
subject: Detach
revision: 1
source: TS 36.523-1 V18.8.0 9.2.2.1.6
include: emm-test-body
can_be_wrong:
  - If the tap loses the last DETACH REQUEST and the UE sends nothing after it, no gap shows, and the UE fails step 10.

purposes:
  1: the UE sends its DETACH REQUEST again on each of the first four expiries of T3421
  2: on the fifth expiry the UE detaches locally

steps:
  - {step: 1, action: make the UE detach}
  - step: 2
    ue: DETACH REQUEST
    when: {detach_type.switch_off: 0}
    contents: {detach_type.value: [1, 3]}
  - {waits: [3, 5, 7, 9], steps: [4, 6, 8, 10], resend: 2, after: T3421, purpose: 1}
  - {step: 12, forbid: DETACH REQUEST, within: T3421, purpose: 2}
  - {step: 13, network: MODIFY EPS BEARER CONTEXT REQUEST}
  - step: 14
    forbid: MODIFY EPS BEARER CONTEXT ACCEPT
    for: 10s
    purpose: 2
    allow: {ue: [MODIFY EPS BEARER CONTEXT REJECT, EMM STATUS, ESM STATUS]}

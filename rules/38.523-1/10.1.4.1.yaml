format: 2
id: 38.523-1/10.1.4.1
system: 5gs
title: PDU session establishment is not answered, T3580
subject: "5G: PDU sessions"
revision: 1
source: TS 38.523-1 V19.0.0 10.1.4.1

parameters:
  T3580: 16s

purposes:
  1: the UE resends its request on each of the first four expiries of T3580, with the same DNN and S-NSSAI
  2: the UE gives up on the fifth expiry

steps:
  - {step: 0A-0B, action: have the UE establish a second PDU session}
  - step: 1
    call: release-session
    pti: 0
    command: {when: {sm_cause: 39}, contents: {session.target: $TARGET}}
  - {step: 16, ue: &request PDU SESSION ESTABLISHMENT REQUEST, contents: &same {session.target: $TARGET}}
  - {step: 18, ue: *request, contents: *same, after: T3580, signature: true, purpose: 1}
  - {steps: [20, 22, 24], waits: [19, 21, 23], ue: *request, contents: *same, after: T3580, purpose: 1}
  - {step: 26, forbid: *request, when: *same, for: T3580 + 20s, purpose: 2}

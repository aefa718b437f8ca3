format: 2
id: 38.523-1/9.1.1.5
system: 5gs
title: 5G AKA rejected, then a fresh start
subject: "5G: authentication"
revision: 1
source: TS 38.523-1 V19.0.0 9.1.1.5
include: 5gmm-test-body

purposes:
  1: after AUTHENTICATION REJECT the UE deletes its 5G-GUTI, TAI and key set, and is silent until it is switched off

steps:
  - {step: 1, action: switch the UE on}
  - {step: 2-4, call: registration, part: 2..4}
  - {step: 5, network: AUTHENTICATION REQUEST}
  - {step: 6, call: answers-challenge}
  - {step: 7, network: AUTHENTICATION REJECT, anchor: true}
  - {step: 8, network: RRCConnectionRelease}
  - {step: 9, forbid: REGISTRATION REQUEST, for: 30s, purpose: 1}
  - {step: 10-11, action: switch the UE off and on, is: power-cycle}
  - {step: 12, ue: REGISTRATION REQUEST, derive: register afresh, purpose: 1}
  - {step: 13-28a1, call: registration, part: 5..20a1}

format: 2
id: "9.2.1.1.19"
title: Attach with unprotected and forged accepts
subject: Attach
revision: 1
source: TS 36.523-1 V18.8.0 9.2.1.1.19
include: emm-test-body
notes:
  - Only the UE's key shows the wrong MAC of step 11, so the case needs --keys.

purposes:
  1: the UE discards an unprotected ATTACH ACCEPT before security mode control
  2: the UE discards an unprotected ATTACH ACCEPT after security mode control
  3: the UE discards an ATTACH ACCEPT with a wrong MAC
  4: the UE answers a protected ATTACH ACCEPT with a protected message, and keeps its GUTI

steps:
  - {step: 1, action: switch the UE on}
  - {step: 2, ue: ATTACH REQUEST}
  - {step: 3, network: ATTACH ACCEPT, when: {security.header: 0}, anchor: {security.header: 0}}
  - {step: 4, forbid: ATTACH COMPLETE, for: 3s, purpose: 1}
  - {step: 5, network: AUTHENTICATION REQUEST}
  - {step: 6, call: answers-challenge}
  - {step: 7, network: SECURITY MODE COMMAND, contents: {selected_nas_security_algorithms.integrity: {not: 0}}}
  - {step: 8, call: answers-command}
  - {step: 9, network: ATTACH ACCEPT, contents: {security.header: 0}}
  - {step: 10, forbid: ATTACH COMPLETE, for: 3s, purpose: 2}
  - {step: 11, network: ATTACH ACCEPT, contents: {security.mac: bad}}
  - {step: 12, forbid: ATTACH COMPLETE, for: 3s, purpose: 3}
  - {step: 13, network: ATTACH ACCEPT}
  - {step: 14, call: registration, part: 16..16, complete: {purpose: 4}}
  - {step: 14A1a1-14A3b1, call: registration, part: 16a1..18b1}
  - {step: 16, call: answers-paging, purpose: 4}

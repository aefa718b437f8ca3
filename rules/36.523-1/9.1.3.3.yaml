format: 2
id: "9.1.3.3"
title: Security mode command with EIA0 outside an emergency
subject: Security mode control
revision: 1
source: TS 36.523-1 V18.8.0 9.1.3.3
include: emm-test-body

purposes:
  1: the UE rejects null integrity protection, and goes on discarding unprotected messages

steps:
  - {step: 1, action: switch the UE on}
  - {step: 2, ue: ATTACH REQUEST, when: {eps_attach_type: {not: 6}}, contents: {security.header: $HEADER}}
  - step: 5
    network: SECURITY MODE COMMAND
    contents: {selected_nas_security_algorithms.integrity: 0, discarded: known}
    anchor: {selected_nas_security_algorithms.integrity: 0}
  - step: 6
    ue: SECURITY MODE REJECT
    contents: {emm_cause: [23, 24], security.header: [$HEADER, 1, 2]}
    purpose: 1
  - {step: 7, network: IDENTITY REQUEST, contents: {identity_type: 1, security.header: 0}}
  - {step: 8, ue: IDENTITY RESPONSE, contents: {security.header: [$HEADER, 1]}}
  - {step: 9a1, network: ESM INFORMATION REQUEST, contents: {security.header: 0}, optional: true}
  - {step: 9a2, forbid: ESM INFORMATION RESPONSE, until: next, purpose: 1}
  - {step: 10, network: ATTACH ACCEPT, contents: {security.header: 0}}
  - {step: 9a2, forbid: ESM INFORMATION RESPONSE, until: next, purpose: 1}
  - {step: 11a1, forbid: ATTACH COMPLETE, until: next, purpose: 1}
  - {step: 11b1, ue: ATTACH REQUEST, purpose: 1}
  - {step: 12-25b1, call: registration, part: 5..18b1}

format: 2
id: "9.1.3.2"
title: Security mode command with the wrong replayed capabilities
subject: Security mode control
revision: 1
source: TS 36.523-1 V18.8.0 9.1.3.2
include: emm-test-body
notes:
  - The table wants step 8 unprotected. A UE that still has the context of an earlier attach may protect it with that.

purposes:
  1: the UE rejects the command with cause 23, and does not take the new context into use

steps:
  - {step: 1, action: switch the UE on}
  - {step: 2, ue: ATTACH REQUEST, contents: {security.header: $HEADER}}
  - {step: 3, network: AUTHENTICATION REQUEST}
  - {step: 4, call: answers-challenge}
  - step: 5
    network: SECURITY MODE COMMAND
    contents: &mismatch {security.replay: [eps-differs, umts-differs, gprs-differs]}
    anchor: *mismatch
  - {step: 6, ue: SECURITY MODE REJECT, contents: {emm_cause: 23}, purpose: 1}
  - {step: 7, network: IDENTITY REQUEST, contents: {identity_type: 1, security.header: 0}}
  - step: 8
    ue: IDENTITY RESPONSE
    contents: {mobile_identity.type: 1, security.header: [0, $HEADER]}
    purpose: 1
  - {step: 9, network: SECURITY MODE COMMAND, contents: {security.replay: same}}
  - {step: 10, call: answers-command}
  - {step: 10Aa1-19b1, call: registration, part: 9a1..18b1}

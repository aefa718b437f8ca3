format: 2
id: "9.1.2.5"
title: Authentication with a sequence number out of range
subject: Authentication
revision: 1
source: TS 36.523-1 V18.8.0 9.1.2.5
include: emm-test-body
notes:
  - The AMF FFFF makes a test USIM ask for resynchronisation (TS 34.108 8.1.2.2). Any AUTS is accepted.
can_be_wrong:
  - >
    The table gives steps 4 and 8 no time limit, so silence fails only after the guard time. If the network repeats its
    request or releases the UE before then, a UE that never answered is inconclusive.

purposes:
  1: the UE refuses the challenge with cause 21 and a resynchronisation token
  2: the UE then answers a new challenge correctly

steps:
  - {step: 1, action: switch the UE on}
  - {step: 2, ue: ATTACH REQUEST}
  - {step: 3, network: AUTHENTICATION REQUEST, contents: &resynch {autn.amf: 0xffff}, anchor: *resynch}
  - step: 4
    ue: AUTHENTICATION FAILURE
    contents: {emm_cause: 21, authentication_failure_parameter: present}
    purpose: 1
  - {step: 5, network: IDENTITY REQUEST, contents: {identity_type: 1}}
  - {step: 6, ue: IDENTITY RESPONSE, contents: {mobile_identity.type: 1}}
  - step: 7
    network: AUTHENTICATION REQUEST
    contents: {autn.amf: {not: 0xffff}, security.autn: [genuine, absent]}
    from: 4
    before: T3420
  - {step: 8, ue: AUTHENTICATION RESPONSE, needs: {security.res: present}, purpose: 2}
  - {step: 9, network: SECURITY MODE COMMAND}
  - {step: 10, call: answers-command}
  - {step: 10Aa1-19b1, call: registration, part: 9a1..18b1}

format: 2
id: 38.523-1/9.1.3.1
system: 5gs
title: Identification by SUCI, 5G-GUTI, IMEISV and IMEI
subject: "5G: identification"
revision: 1
source: TS 38.523-1 V19.0.0 9.1.3.1
include: 5gmm-test-body

purposes:
  1: a UE that cannot send its IDENTITY RESPONSE starts its registration again
  2: the UE gives its SUCI when asked without protection
  3: the UE gives its IMEISV
  4: the UE gives its IMEI
  5: a UE that has no 5G-GUTI answers a request for it with "no identity"

steps:
  - {step: 1, action: switch the UE on}
  - {step: 2-4, call: registration, part: 2..4}
  - {step: 5, action: give the UE no uplink grant}
  - {step: 6, network: IDENTITY REQUEST, contents: &suci {identity_type: 1}, anchor: *suci}
  - {step: 6A-6D, action: "drop the connection, wait for T3511 and answer the UE again"}
  - step: 7-9
    ue: REGISTRATION REQUEST
    contents: {registration_type.value: 1}
    purpose: 1
    ends: {ue: IDENTITY RESPONSE, as: nothing}
  - {step: 10, network: IDENTITY REQUEST, contents: {identity_type: 1, security.header: 0}, signature: true}
  - {step: 11, ue: IDENTITY RESPONSE, contents: {mobile_identity_5gs.type: 1}, purpose: 2}
  - {step: 11A, network: REGISTRATION REJECT, contents: {mm_cause: 3}}
  - {step: 11B, network: RRCConnectionRelease}
  - {step: 11C-11D, action: switch the UE off and on, is: power-cycle}
  - {step: 12-24, call: registration, part: 2..13}
  - {step: 25, network: IDENTITY REQUEST, contents: {identity_type: 2}}
  - {step: 26, ue: IDENTITY RESPONSE, contents: {mobile_identity_5gs.type: 0}, purpose: 5}
  - {step: 27-29Ba1, call: registration, part: 14..19a1}
  - step: 30
    call: identify
    request: {contents: {identity_type: 5}}
    response: {step: 31, contents: {mobile_identity_5gs.type: 5}}
    purpose: 3
  - step: 32
    call: identify
    request: {contents: {identity_type: 3}}
    response: {step: 33, contents: {mobile_identity_5gs.type: 3}}
    purpose: 4

format: 2
id: "9.1.4.2"
title: Identification by IMEI and IMEISV
subject: Identification and EMM information
revision: 1
source: TS 36.523-1 V18.8.0 9.1.4.2
include: emm-test-body

purposes:
  1: asked for its IMEI, the UE gives it
  2: asked for its IMEISV, the UE gives it

preamble:
  ue.connected: true

steps:
  - {step: 1, network: IDENTITY REQUEST, when: {identity_type: 2}}
  - {step: 2, ue: IDENTITY RESPONSE, contents: {mobile_identity.type: 2}, purpose: 1}
  - {step: 3, network: IDENTITY REQUEST, contents: {identity_type: 3}, signature: true}
  - {step: 4, ue: IDENTITY RESPONSE, contents: {mobile_identity.type: 3}, purpose: 2}

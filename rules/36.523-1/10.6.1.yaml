format: 1
id: "10.6.1"
title: PDN disconnect
subject: PDN connectivity
revision: 1
source: TS 36.523-1 10.6.1, as TS 36.523-3 v10.1.0 (2012) has it in executable form

purposes:
  1: the disconnect request names that PDN's default bearer
  2: the UE deactivates the bearer when told to

preamble:
  ue.connected: false
  ue.default_bearers: {has: [5, 6]}

steps:
  - {step: 1, action: disconnect the second PDN}
  - {step: 1A, ue: SERVICE REQUEST, derive: 4.7.2-23}
  - {step: 1B, network: RRCConnectionReconfiguration, derive: radio bearers, contents: {rrc.drb_added: {has: [5, 6]}}}
  - step: 2
    ue: PDN DISCONNECT REQUEST
    derive: 4.7.3-22
    contents: {linked_eps_bearer_identity: 6, pti: $PTI}
    purpose: 1
    anchor: true
  - {step: 3, network: DEACTIVATE EPS BEARER CONTEXT REQUEST, contents: {ebi: 6, pti: $PTI, esm_cause: 36}}
  - {step: 4, ue: DEACTIVATE EPS BEARER CONTEXT ACCEPT, derive: 4.7.3-11, contents: {ebi: 6}, purpose: 2}
  - {step: 5A, network: RRCConnectionRelease, optional: true}

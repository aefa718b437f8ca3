format: 1
id: "10.7.1"
title: Bearer resource allocation accepted, new bearer
subject: Bearer resource allocation
revision: 1
source: TS 36.523-1 10.7.1, as TS 36.523-3 v10.1.0 (2012) has it in executable form

purposes:
  1: asked to allocate resources, the UE sends the request
  2: the UE accepts a dedicated bearer that carries its PTI

preamble:
  ue.connected: false
  ue.default_bearers: {has: 5}

steps:
  - {step: 1, action: request resources on the first PDN}
  - {step: 2, ue: SERVICE REQUEST, derive: 4.7.2-23, contents: {rrc.establishment_cause: mo-Data}}
  - {step: 2A, network: RRCConnectionReconfiguration, derive: radio bearers, contents: {rrc.drb_added: {has: 5}}}
  - step: 3
    ue: BEARER RESOURCE ALLOCATION REQUEST
    derive: 4.7.3-6B
    contents: {linked_eps_bearer_identity: 5, pti: $PTI}
    anchor: true
    purpose: 1
  - step: 4
    network: ACTIVATE DEDICATED EPS BEARER CONTEXT REQUEST
    contents: {ebi: 6, pti: $PTI, linked_eps_bearer_identity: 5, rrc.drb_added: {has: 6}}
  - {step: 5, ue: ACTIVATE DEDICATED EPS BEARER CONTEXT ACCEPT, derive: 4.7.3-1, contents: {ebi: 6}, purpose: 2}

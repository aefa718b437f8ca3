format: 1
id: "10.8.2"
title: Bearer resource modification accepted, existing bearer
subject: Bearer resource modification
revision: 1
source: TS 36.523-1 10.8.2, as TS 36.523-3 v10.1.0 (2012) has it in executable form
notes:
  - The purposes are worded and numbered from the title and the steps, not from the published text.

purposes:
  1: asked to modify resources, the UE sends the request
  2: the UE accepts a modification that carries its PTI

preamble:
  ue.connected: true
  ue.default_bearers: {has: 5}
  ue.dedicated_bearers: {has: 6}

steps:
  - {step: 1, action: request a change of the dedicated bearer}
  - step: 2
    ue: BEARER RESOURCE MODIFICATION REQUEST
    derive: 4.7.3-8
    contents: {eps_bearer_identity_for_packet_filter: 6, pti: $PTI}
    purpose: 1
  - {step: 3, network: MODIFY EPS BEARER CONTEXT REQUEST, contents: {ebi: 6, pti: $PTI}}
  - {step: 4, ue: MODIFY EPS BEARER CONTEXT ACCEPT, derive: 4.7.3-16, contents: {ebi: 6}, purpose: 2}

format: 1
id: "10.7.3"
title: Bearer resource allocation rejected
subject: Bearer resource allocation
revision: 1
source: TS 36.523-1 10.7.3, as TS 36.523-3 v10.1.0 (2012) has it in executable form
notes:
  - The purposes are worded and numbered from the title and the steps, not from the published text.

purposes:
  1: a reject ends the procedure, so its PTI is no longer valid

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
  - {step: 4, network: BEARER RESOURCE ALLOCATION REJECT, contents: {ebi: 0, pti: $PTI, esm_cause: 111}}
  - {step: 4A, action: wait 500 ms}
  - step: 5
    network: ACTIVATE DEDICATED EPS BEARER CONTEXT REQUEST
    contents: {ebi: 6, pti: $PTI, linked_eps_bearer_identity: 5}
    signature: true
  - step: 6
    ue: ACTIVATE DEDICATED EPS BEARER CONTEXT REJECT
    derive: 4.7.3-2
    contents: {ebi: 6, esm_cause: 47}
    purpose: 1

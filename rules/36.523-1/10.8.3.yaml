format: 1
id: "10.8.3"
title: Bearer resource modification rejected
subject: Bearer resource modification
revision: 1
source: TS 36.523-1 10.8.3, as TS 36.523-3 v10.1.0 (2012) has it in executable form
notes:
  - The purposes are worded and numbered from the title and the steps, not from the published text.

purposes:
  1: a reject ends the procedure, so its PTI is no longer valid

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
  - {step: 3, network: BEARER RESOURCE MODIFICATION REJECT, contents: {ebi: 0, pti: $PTI, esm_cause: 111}}
  - {step: 3A, action: wait 500 ms}
  - step: 4
    network: ACTIVATE DEDICATED EPS BEARER CONTEXT REQUEST
    contents: {ebi: 7, pti: $PTI, linked_eps_bearer_identity: 5}
  - step: 5
    ue: ACTIVATE DEDICATED EPS BEARER CONTEXT REJECT
    derive: 4.7.3-2
    contents: {ebi: 7, esm_cause: 47}
    purpose: 1

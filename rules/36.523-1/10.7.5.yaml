format: 1
id: "10.7.5"
title: "Bearer resource allocation rejected with #43"
subject: Bearer resource allocation
revision: 1
source: TS 36.523-1 10.7.5, as TS 36.523-3 v10.1.0 (2012) has it in executable form
notes:
  - The purposes are worded and numbered from the title and the steps, not from the published text.

purposes:
  1: "on a reject with #43 the UE drops the linked default bearer locally"

preamble:
  ue.connected: false
  ue.bearers: [5]

steps:
  - {step: 1, action: request an additional PDN}
  - {step: 2, ue: SERVICE REQUEST, derive: 4.7.2-23, contents: {rrc.establishment_cause: mo-Data}}
  - {step: 2A, network: RRCConnectionReconfiguration, derive: radio bearers, contents: {rrc.drb_added: {has: 5}}}
  - step: 3
    ue: PDN CONNECTIVITY REQUEST
    derive: 4.7.3-20
    contents: {pti: $PTI-1, apn: {is: present, not: ue.default_apn}}
  - step: 4
    network: ACTIVATE DEFAULT EPS BEARER CONTEXT REQUEST
    contents: {ebi: 6, pti: $PTI-1, rrc.drb_added: {has: 6}}
  - {step: 5, ue: ACTIVATE DEFAULT EPS BEARER CONTEXT ACCEPT, derive: 4.7.3-4, contents: {ebi: 6}}
  - {step: 6, action: request resources on that PDN}
  - step: 7
    ue: BEARER RESOURCE ALLOCATION REQUEST
    derive: 4.7.3-6B
    contents: {linked_eps_bearer_identity: 6, pti: $PTI-2}
    anchor: true
  - {step: 8, network: BEARER RESOURCE ALLOCATION REJECT, contents: {ebi: 0, pti: $PTI-2, esm_cause: 43}}
  - step: 9
    network: ACTIVATE DEDICATED EPS BEARER CONTEXT REQUEST
    contents: {ebi: 7, pti: 0, linked_eps_bearer_identity: 6}
  - step: 10
    ue: ACTIVATE DEDICATED EPS BEARER CONTEXT REJECT
    derive: 4.7.3-2
    contents: {ebi: 7, esm_cause: 43}
    purpose: 1

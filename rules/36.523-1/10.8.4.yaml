format: 1
id: "10.8.4"
title: "Bearer resource release with #36"
subject: Bearer resource modification
revision: 1
source: TS 36.523-1 10.8.4, as TS 36.523-3 v10.1.0 (2012) has it in executable form
notes:
  - The purposes are worded and numbered from the title and the steps, not from the published text.

purposes:
  1: "asked to release a bearer, the UE sends the request with #36"
  2: the UE deactivates the bearer, and no longer has it

preamble:
  ue.connected: true
  ue.default_bearers: {has: 5}
  ue.dedicated_bearers: {has: 6}

steps:
  - {step: 1, action: request release of the dedicated bearer}
  - step: 2
    ue: BEARER RESOURCE MODIFICATION REQUEST
    derive: 4.7.3-8 RELEASE-REQUESTED
    contents: {eps_bearer_identity_for_packet_filter: 6, pti: $PTI}
    purpose: 1
  - {step: 3, network: DEACTIVATE EPS BEARER CONTEXT REQUEST, contents: {ebi: 6, pti: $PTI, esm_cause: 36}}
  - {step: 4, ue: DEACTIVATE EPS BEARER CONTEXT ACCEPT, derive: 4.7.3-11, contents: {ebi: 6}, purpose: 2}
  - {step: 5, network: MODIFY EPS BEARER CONTEXT REQUEST, contents: {ebi: 6, pti: 0}}
  - {step: 6, ue: MODIFY EPS BEARER CONTEXT REJECT, derive: 4.7.3-17, contents: {ebi: 6, esm_cause: 43}, purpose: 2}

format: 1
id: "10.2.1"
title: Dedicated bearer activation
subject: Bearer activation, modification and release
revision: 1
source: TS 36.523-1 10.2.1, as TS 36.523-3 v10.1.0 (2012) has it in executable form
notes:
  - Step 5 shows that the bearer is there by modifying it (TS 36.508 6.4.2.6).

purposes:
  1: the UE accepts a dedicated bearer that is linked to an active default bearer

preamble:
  ue.connected: false
  ue.default_bearers: {has: 5}

steps:
  - {step: 1, network: Paging, optional: true}
  - {step: 2, ue: SERVICE REQUEST, derive: 4.7.2-23, contents: {rrc.establishment_cause: mt-Access}}
  - {step: 2A, network: RRCConnectionReconfiguration, derive: radio bearers, contents: {rrc.drb_added: {has: 5}}}
  - step: 3
    network: ACTIVATE DEDICATED EPS BEARER CONTEXT REQUEST
    contents: {ebi: 6, pti: 0, linked_eps_bearer_identity: 5, rrc.drb_added: {has: 6}}
    anchor: true
  - {step: 4, ue: ACTIVATE DEDICATED EPS BEARER CONTEXT ACCEPT, derive: 4.7.3-1, contents: {ebi: 6}, purpose: 1}
  - {step: 5, network: MODIFY EPS BEARER CONTEXT REQUEST, contents: {ebi: 6, pti: 0}, signature: true}
  - {step: 5, ue: MODIFY EPS BEARER CONTEXT ACCEPT, derive: 4.7.3-16, contents: {ebi: 6}, purpose: 1}

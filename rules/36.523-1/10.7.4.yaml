format: 1
id: "10.7.4"
title: Bearer resource allocation, expiry of T3480
subject: Bearer resource allocation
revision: 1
source: TS 36.523-1 10.7.4, as TS 36.523-3 v10.1.0 (2012) has it in executable form
notes:
  - The purposes are worded and numbered from the title and the steps, not from the published text.
  - The first resend must keep the PTI too, which the suite does not compare.

parameters:
  T3480: {default: 8s, about: 16s if the UE supports CE mode B and is not voice centric}

purposes:
  1: the UE resends on each of the first four expiries of T3480
  2: the UE does not resend on the fifth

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
  - {waits: [4, 6, 8, 10], steps: [5, 7, 9, 11], resend: 3, after: T3480, purpose: 1}
  - {waits: 12, step: 13, forbid: BEARER RESOURCE ALLOCATION REQUEST, when: {pti: $PTI}, within: T3480, purpose: 2}

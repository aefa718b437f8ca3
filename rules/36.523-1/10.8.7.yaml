format: 1
id: "10.8.7"
title: Bearer resource modification, expiry of T3481
subject: Bearer resource modification
revision: 1
source: TS 36.523-1 10.8.7, in a text with the CE mode notes (V16.1.0 or later)
notes:
  - The bearer status must be present and show EBI 5 alone. 3GPP's 2012 suite lets it be absent.
  - Each resend must keep the PTI, which that suite does not compare.
  - A TAU before T3481 can have expired for the fifth time is inconclusive, as the cell was not off for long enough.

parameters:
  T3481: {default: 8s, about: 16s if the UE supports CE mode B and is not voice centric}

purposes:
  1: the UE resends on each of the first four expiries of T3481
  2: having dropped the bearer locally, the UE sends a TAU when coverage returns

preamble:
  ue.connected: true
  ue.default_bearers: {has: 5}
  ue.dedicated_bearers: {has: 6}
  ue.drx: false

steps:
  - {step: 1, action: request release of the dedicated bearer}
  - step: 2
    ue: BEARER RESOURCE MODIFICATION REQUEST
    derive: 4.7.3-8 RELEASE-REQUESTED
    contents: {eps_bearer_identity_for_packet_filter: 6, pti: $PTI}
  - {waits: [3, 5, 7, 9], steps: [4, 6, 8, 10], resend: 2, after: T3481, purpose: 1}
  - {step: 11, action: switch the cell off}
  - {step: 12, action: "wait for T310, T311 and T3481 to expire"}
  - {step: 13, action: switch the cell on}
  - step: 14
    text: the cell must stay off until the fifth expiry
    ue: TRACKING AREA UPDATE REQUEST
    derive: 4.7.2-27
    contents: {eps_bearer_context_status: [5]}
    not_before: T3481
    early: inconclusive
    purpose: 2
    allow:
      - network: RRCConnectionRelease
      - ue: [RRCConnectionRequest, RRCConnectionReestablishmentRequest]
  - step: 15
    network: TRACKING AREA UPDATE ACCEPT
    # Only a new GUTI calls for step 16.
    contents: {eps_bearer_context_status: [5], guti: present}
  - {step: 16, ue: TRACKING AREA UPDATE COMPLETE, derive: 4.7.2-25}

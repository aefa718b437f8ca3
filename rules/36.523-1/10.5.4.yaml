format: 1
id: "10.5.4"
title: PDN connectivity held back by an extended wait time
subject: PDN connectivity
revision: 1
source: TS 36.523-1 10.5.4, in an undated text that may predate its changes up to V15.3.0
notes:
  - T3346 is the extendedWaitTime seen, 5 s in the text. Only RRC shows it, so on other taps TP 1 is inconclusive.
  - TP 1 speaks of an RRC reject, but step 3 is a release.
  - Step 4 forbids any signalling, an RRCConnectionRequest too, which is stricter than TS 24.301.
  - APN-1 is any APN other than the default PDN's.
  - The USIM's low-priority setting cannot be seen, and is taken on trust.

purposes:
  1: after an extended wait time, a low-priority UE is silent until T3346 expires
  2: the request for an additional PDN is an initial request and names its APN

preamble:
  ue.connected: false
  ue.bearers: [5]
  # Without this support the UE rightly sends SERVICE REQUEST (TS 24.301 5.6.1.2).
  ue.esr_ps: true

steps:
  - {step: 1, action: request an additional PDN}
  - step: 2
    ue: EXTENDED SERVICE REQUEST
    derive: 4.7.2-14A
    contents: &low-priority {service_type: 8, device_properties: 1, csfb_response: absent}
    purpose: 1
    # A right one may be ordinary traffic, until step 3 follows it.
    anchor: {service_type: 8, device_properties: {not: 1}}
  - step: 3
    network: RRCConnectionRelease
    contents: {rrc.extended_wait_time: {min: 1s, is: $T3346}}
    anchor: true
    signature: true
    ends:
      - {network: RRCConnectionReconfiguration, as: inconclusive, because: the network served the request}
  - step: 4
    forbid: [any, RRCConnectionRequest, RRCConnectionResumeRequest]
    called: signalling
    before: $T3346
    purpose: 1
    ends:
      - {network: Paging, as: inconclusive, because: paging stops T3346}
  - step: 5
    ue: EXTENDED SERVICE REQUEST
    derive: 4.7.2-14A
    contents: *low-priority
    anchor: true
  - step: 6
    network: RRCConnectionReconfiguration
    derive: radio bearers
    contents: {rrc.drb_added: {has: 5}}
  - step: 7
    ue: PDN CONNECTIVITY REQUEST
    derive: 4.7.3-20
    contents:
      pti: $PTI-1
      apn: {is: present, not: ue.default_apn}
      pdn.apn: $APN-1
      device_properties: 1
    purpose: 2
  - step: 8
    network: ACTIVATE DEFAULT EPS BEARER CONTEXT REQUEST
    contents: {ebi: 6, pti: $PTI-1, apn: $APN-1, rrc.drb_added: {has: 6}}
  - step: 9
    ue: ACTIVATE DEFAULT EPS BEARER CONTEXT ACCEPT
    derive: 4.7.3-4
    contents: {ebi: 6}

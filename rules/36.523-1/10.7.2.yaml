format: 1
id: "10.7.2"
title: Bearer resource allocation accepted, existing bearer
subject: Bearer resource allocation
revision: 1
source: TS 36.523-1 10.7.2, in an undated early text that modifies the default bearer
notes:
  - In 3GPP's 2012 suite this case starts with a dedicated bearer and modifies that (EBI 6, QCI 1). That is
    probably today's form too; here it is inconclusive at step 4.
  - Which RRC message carries step 4 is not checked, since an ordinary core changes the radio bearer with it.

purposes:
  1: asked to allocate resources while idle, the UE sends the request
  2: the UE accepts a modification that carries its PTI

preamble:
  ue.connected: false
  ue.default_bearers: {has: 5}

steps:
  - {step: 1, action: request resources on the first PDN}
  - {step: 2, ue: SERVICE REQUEST, derive: 4.7.2-23}
  - step: 2A
    network: RRCConnectionReconfiguration
    derive: radio bearers
    contents: {rrc.drb_added: {has: 5}}
  - step: 3
    ue: BEARER RESOURCE ALLOCATION REQUEST
    derive: 4.7.3-6B
    contents: {linked_eps_bearer_identity: 5, pti: $PTI, traffic_flow_aggregate: $TFT}
    purpose: 1
    anchor: true
  - step: 4
    network: MODIFY EPS BEARER CONTEXT REQUEST
    contents:
      ebi: 5
      pti: $PTI
      new_eps_qos.qci: 5
      # The UE's own, or reference dedicated context #1 with the values for EBI 6 (TS 36.508 6.6.2).
      any:
        - tft: $TFT
        - tft:
            operation: 1
            filter_count: 2
            filter1: {direction: 1, precedence: 0, protocol: 17, remote_port: 31160}
            filter2: {direction: 2, precedence: 8, protocol: 17, remote_port: 61000}
  - step: 5
    ue: MODIFY EPS BEARER CONTEXT ACCEPT
    derive: 4.7.3-16
    contents: {ebi: 5}
    purpose: 2

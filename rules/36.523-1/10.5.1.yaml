format: 1
id: "10.5.1"
title: Additional PDN accepted
subject: PDN connectivity
revision: 1
source: TS 36.523-1 10.5.1, as TS 36.523-3 v10.1.0 (2012) has it in executable form
notes:
  - APN-1 is any APN other than the default PDN's.

purposes:
  1: pending signalling leads to a SERVICE REQUEST with the cause mo-Data
  2: the PDN request is an initial request and names its APN
  3: the UE accepts the default and the dedicated bearer sent together

preamble:
  ue.connected: false
  ue.bearers: [5]

steps:
  - {step: 1, action: request an additional PDN}
  - {step: 1A, ue: SERVICE REQUEST, derive: 4.7.2-23, contents: {rrc.establishment_cause: mo-Data}, purpose: 1}
  - {step: 1B, network: RRCConnectionReconfiguration, derive: radio bearers, contents: {rrc.drb_added: {has: 5}}}
  - step: 2
    ue: PDN CONNECTIVITY REQUEST
    derive: 4.7.3-20
    contents: {pti: $PTI, apn: {is: present, not: ue.default_apn}}
    purpose: 2
    anchor: {apn: {not: ims}}
  - step: 3
    network: ACTIVATE DEFAULT EPS BEARER CONTEXT REQUEST
    contents: {ebi: 6, pti: $PTI, rrc.drb_added: {has: 6}}
  - step: 3
    network: ACTIVATE DEDICATED EPS BEARER CONTEXT REQUEST
    contents: {ebi: 7, pti: 0, linked_eps_bearer_identity: 6, rrc.drb_added: {has: 7}}
    signature: true
  - parallel:
      - - {step: 4, ue: ACTIVATE DEFAULT EPS BEARER CONTEXT ACCEPT, derive: 4.7.3-4, contents: {ebi: 6}, purpose: 3}
      - - step: 4
          ue: ACTIVATE DEDICATED EPS BEARER CONTEXT ACCEPT
          derive: 4.7.3-1
          contents: {ebi: 7}
          purpose: 3
  - {step: 7, network: RRCConnectionRelease, optional: true}

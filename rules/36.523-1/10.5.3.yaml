format: 1
id: "10.5.3"
title: Additional PDN rejected
subject: PDN connectivity
revision: 1
source: TS 36.523-1 10.5.3, as TS 36.523-3 v10.1.0 (2012) has it in executable form
notes:
  - The purposes are worded and numbered from the title and the steps, not from the published text.
  - APN-1 and APN-2 are any APNs other than the default PDN's.

purposes:
  1: a reject ends the procedure, and a later request works

preamble:
  ue.connected: false
  ue.bearers: [5]

steps:
  - {step: 1, action: request an additional PDN}
  - {step: 1A, ue: SERVICE REQUEST, derive: 4.7.2-23, contents: {rrc.establishment_cause: mo-Data}}
  - {step: 1B, network: RRCConnectionReconfiguration, derive: radio bearers, contents: {rrc.drb_added: {has: 5}}}
  - step: 2
    ue: PDN CONNECTIVITY REQUEST
    derive: 4.7.3-20
    contents: {pti: $PTI-1, apn: {is: present, not: ue.default_apn}}
    anchor: {apn: {not: ims}}
  - {step: 3, network: PDN CONNECTIVITY REJECT, contents: {ebi: 0, pti: $PTI-1, esm_cause: 111}}
  - {step: 6, network: RRCConnectionRelease}
  - {step: 7, action: request another PDN}
  - {step: 8, ue: SERVICE REQUEST, derive: 4.7.2-23, contents: {rrc.establishment_cause: mo-Data}}
  - {step: 9, network: RRCConnectionReconfiguration, derive: radio bearers, contents: {rrc.drb_added: {has: 5}}}
  - step: 9A
    ue: PDN CONNECTIVITY REQUEST
    derive: 4.7.3-20
    contents: {pti: $PTI-2, apn: {is: present, not: ue.default_apn}}
    purpose: 1
  - step: 9B
    network: ACTIVATE DEFAULT EPS BEARER CONTEXT REQUEST
    contents: {ebi: 6, pti: $PTI-2, rrc.drb_added: {has: 6}}
  - {step: 10, ue: ACTIVATE DEFAULT EPS BEARER CONTEXT ACCEPT, derive: 4.7.3-4, contents: {ebi: 6}, purpose: 1}

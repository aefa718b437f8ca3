format: 2
id: "9.2.3.1.8a"
title: Tracking area update with the low priority overridden
subject: Tracking area update
revision: 1
source: TS 36.523-1 V18.8.0 9.2.3.1.8a
include: emm-test-body
notes:
  - The UE must be configured for NAS signalling low priority, and for overriding it.

purposes:
  1: with a PDN connection of normal priority, the UE does not claim low priority in its update

preamble:
  cell: A

steps:
  - {step: 0A, action: ask for an additional PDN connection of normal priority}
  - {step: 0B, ue: SERVICE REQUEST}
  - {step: 0D, ue: PDN CONNECTIVITY REQUEST, when: {device_properties.low_priority: 0}, derive: 4.7.3-20, anchor: true}
  - {step: 0E, network: ACTIVATE DEFAULT EPS BEARER CONTEXT REQUEST}
  - {step: 0F, ue: ACTIVATE DEFAULT EPS BEARER CONTEXT ACCEPT}
  - {step: 1, action: make cell B the serving cell}
  - step: 2
    ue: TRACKING AREA UPDATE REQUEST
    cell: B
    contents: {device_properties.low_priority: 0, last_visited_registered_tai: cell A}
    purpose: 1
    allow: {network: RRCConnectionRelease}
  - {step: 3, network: TRACKING AREA UPDATE ACCEPT, contents: {guti: present}}
  - {step: 4, ue: TRACKING AREA UPDATE COMPLETE}

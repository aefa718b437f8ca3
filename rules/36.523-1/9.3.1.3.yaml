format: 2
id: "9.3.1.3"
title: Service request for an outgoing CS fallback call
subject: Service request and paging
revision: 1
source: TS 36.523-1 V18.8.0 9.3.1.3
include: emm-test-body

purposes:
  1: the connected UE sends EXTENDED SERVICE REQUEST
  2: the idle UE connects for data, and sends EXTENDED SERVICE REQUEST

preamble:
  ue.connected: true

steps:
  - {step: 1, action: make a CS voice call}
  - {step: 2, ue: EXTENDED SERVICE REQUEST, contents: {service_type: 0, csfb_response: absent}, purpose: 1}
  - {step: 3, call: refuse-fallback, reject: {anchor: {emm_cause: 39}}}
  - {step: 5, action: "wait for T3442, and make a CS voice call"}
  - step: 6
    ue: EXTENDED SERVICE REQUEST
    contents: {service_type: 0, csfb_response: absent, rrc.establishment_cause: mo-Data}
    purpose: 2
  - {step: 7, network: SERVICE REJECT}
  - {step: 8, network: RRCConnectionRelease}

format: 2
id: "9.3.1.20"
title: A multi-USIM UE turns paging down
subject: Service request and paging
revision: 1
source: TS 36.523-1 V18.8.0 9.3.1.20
include: emm-test-body

purposes:
  1: after SERVICE ACCEPT the UE is still registered

steps:
  - {step: 0, action: make the UE turn paging down}
  - {step: 2, network: Paging, optional: true}
  - step: 3
    ue: EXTENDED SERVICE REQUEST
    when: {ue_request_type: 2}
    contents: {service_type: 8}
    anchor: true
  - {step: 4, network: SERVICE ACCEPT}
  - {step: 4A, network: RRCConnectionRelease}
  - {step: 4B, action: make the UE answer paging again}
  - {step: 5, call: answers-paging, purpose: 1}

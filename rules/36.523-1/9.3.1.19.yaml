format: 2
id: "9.3.1.19"
title: A multi-USIM UE asks for its connection to be released
subject: Service request and paging
revision: 1
source: TS 36.523-1 V18.8.0 9.3.1.19
include: emm-test-body
notes:
  - A tap shows the two USIMs as two UEs. The steps of the one on cell G check nothing, and are left out.

purposes:
  1: after SERVICE ACCEPT the UE is still registered

steps:
  - {step: 8, action: make the UE ask for the release}
  - {step: 9, ue: EXTENDED SERVICE REQUEST, when: {ue_request_type: 1}, contents: {service_type: 8}}
  - {step: 10, network: SERVICE ACCEPT}
  - {step: 10A, network: RRCConnectionRelease}
  - {step: 11J, call: paged-service, service: {step: 12}, purpose: 1}

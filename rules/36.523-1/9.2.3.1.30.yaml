format: 2
id: "9.2.3.1.30"
title: A multi-USIM UE asks for a release in a tracking area update
subject: Tracking area update
revision: 1
source: TS 36.523-1 V18.8.0 9.2.3.1.30
include: emm-test-body
notes:
  - A tap shows the two USIMs as two UEs. The steps of the one on cell A check nothing, and are left out.

purposes:
  1: after the update the UE is still registered

steps:
  - {step: 8-8A, action: "make the UE ask for the release, and make cell H the serving cell"}
  - step: 9
    ue: TRACKING AREA UPDATE REQUEST
    when: {ue_request_type: 1}
    contents: {ue_network_capability.ncr: 1}
  - {step: 10, network: TRACKING AREA UPDATE ACCEPT, contents: {guti: present, eps_network_feature_support.ncr: 1}}
  - {step: 11, ue: TRACKING AREA UPDATE COMPLETE}
  - {step: 11A, network: RRCConnectionRelease}
  - {step: 12A, call: paged-service, service: {step: 13}, purpose: 1}

format: 2
id: "9.3.2.2a"
title: CS service notification in connected mode
subject: Service request and paging
revision: 1
source: TS 36.523-1 V18.8.0 9.3.2.2a
include: emm-test-body

purposes:
  1: the UE answers with EXTENDED SERVICE REQUEST

steps:
  - {step: 1, network: CS SERVICE NOTIFICATION}
  - {step: 2, action: accept the CS fallback}
  - {step: 3, ue: EXTENDED SERVICE REQUEST, derive: 4.7.2-14A, purpose: 1}
  - {step: 4, network: SERVICE REJECT}
  - {step: 5, network: RRCConnectionRelease}

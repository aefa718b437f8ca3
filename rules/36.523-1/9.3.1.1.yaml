format: 2
id: "9.3.1.1"
title: Service request for uplink data
subject: Service request and paging
revision: 1
source: TS 36.523-1 V18.8.0 9.3.1.1
include: emm-test-body
notes:
  - No signalling tap shows the packet of step 1, so the run starts where the preamble closes the test loop.

purposes:
  1: with data to send, the idle UE connects for data and sends SERVICE REQUEST

steps:
  - {step: preamble, network: CLOSE UE TEST LOOP}
  - {step: preamble, ue: CLOSE UE TEST LOOP COMPLETE}
  - {step: 1, action: send one IP packet to the UE}
  - {step: 2, network: RRCConnectionRelease}
  - {step: 3, ue: SERVICE REQUEST, contents: {rrc.establishment_cause: mo-Data}, purpose: 1}
  - {step: 4-7, network: RRCConnectionReconfiguration, derive: radio bearers}

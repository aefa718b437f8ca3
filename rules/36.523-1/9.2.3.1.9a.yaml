format: 2
id: "9.2.3.1.9a"
title: Tracking area update to recover a failed connection
subject: Tracking area update
revision: 1
source: TS 36.523-1 V18.8.0 9.2.3.1.9a
include: emm-test-body
ordinary: true
notes:
  - >
    S1 does not show steps 2 and 3. There the 10 s of step 4 run from the eNB's report that it lost the UE, or from the
    UE's new connection. A capture that shows RRC must show the request for re-establishment.

purposes:
  1: when its RRC connection fails and cannot be re-established, the UE updates

preamble:
  cell: A

steps:
  - {step: preamble, ue: SERVICE REQUEST}
  - {step: 1, action: "switch cell A off, and make cell B in the same tracking area the serving cell"}
  - one_of:
      - steps: [{step: 2, ue: RRCConnectionReestablishmentRequest, anchor: true}]
      - steps: [{step: 2, network: RRCConnectionRelease, when: {rrc.release_cause: radio-lost}, anchor: true}]
      - steps: [{step: 2, ue: RRCConnectionRequest, when: {tap: s1}, anchor: true}]
  - {step: 3, action: reject the re-establishment}
  - step: 4
    ue: TRACKING AREA UPDATE REQUEST
    contents: {last_visited_registered_tai: cell A}
    needs: {cell.in_tai_list: true}
    within: 10s
    purpose: 1
    ends: {network: RRCConnectionReconfiguration, as: inconclusive, because: the connection was re-established}
  - {step: 5, network: TRACKING AREA UPDATE ACCEPT}

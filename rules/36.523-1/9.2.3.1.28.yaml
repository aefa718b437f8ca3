format: 2
id: "9.2.3.1.28"
title: The network detaches the UE during a tracking area update
subject: Tracking area update
revision: 1
source: TS 36.523-1 V18.8.0 9.2.3.1.28
include: emm-test-body

purposes:
  1: the UE gives up its update, accepts the detach, and no longer answers paging

preamble:
  cell: A

steps:
  - {step: 1, action: make cell B the serving cell}
  - {step: 2, ue: TRACKING AREA UPDATE REQUEST, cell: B, contents: {eps_update_type.value: known}}
  - {step: 3, action: leave the request unanswered}
  - step: 4
    network: DETACH REQUEST
    contents: {detach_type: 2, emm_cause: 12}
    within: T3430
    anchor: {detach_type: 2}
  # The network repeats its request when T3422 expires, and the UE may answer each one.
  - {step: 5, ue: DETACH ACCEPT, within: 6s, purpose: 1, allow: {network: DETACH REQUEST, when: {repeat: true}}}
  - {step: 6, network: RRCConnectionRelease, allow: {ue: DETACH ACCEPT}}
  - {step: 7, call: ignores-paging, identity: s-tmsi, purpose: 1}

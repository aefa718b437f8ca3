format: 2
id: "9.2.3.1.14"
title: Tracking area update rejected with cause 10, implicitly detached
subject: Tracking area update
revision: 1
source: TS 36.523-1 V18.8.0 9.2.3.1.14
include: emm-test-body

purposes:
  1: the UE attaches again, with the GUTI and the last visited TAI that it had

preamble:
  cell: A

steps:
  - {step: 1, action: make cell B the serving cell}
  - {step: 2, ue: TRACKING AREA UPDATE REQUEST, cell: B}
  - {step: 3, call: reject-update, cause: 10}
  - {step: 3a1, network: RRCConnectionRelease, optional: true}
  - {step: 3a2, action: start an attach if the UE does not do so by itself}
  - step: 4
    ue: ATTACH REQUEST
    cell: B
    contents: {eps_mobile_identity: ue.guti, last_visited_registered_tai: cell A}
    purpose: 1
  - {step: 5-18b1, call: registration, part: 5..18b1}

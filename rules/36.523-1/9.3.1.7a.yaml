format: 2
id: "9.3.1.7a"
title: Service request rejected with cause 10, implicitly detached
subject: Service request and paging
revision: 1
source: TS 36.523-1 V18.8.0 9.3.1.7a
include: emm-test-body

purposes:
  1: the UE attaches again, with its GUTI and its native security context

steps:
  - {step: 1, network: Paging, optional: true}
  - step: 2
    ue: SERVICE REQUEST
    contents: {ue.ksi: $KSI, ue.guti: $GUTI, ue.registered_tai: {plmn: $PLMN, tac: $TAC}}
  - {step: 3, call: reject-service, cause: 10}
  - {step: 3a1, network: RRCConnectionRelease, optional: true}
  - {step: 3a2, action: start an attach if the UE does not do so by itself}
  - step: 4
    ue: ATTACH REQUEST
    contents:
      security.header: [1, 2]
      nas_key_set_identifier: {tsc: 0, ksi: {is: $KSI, not: 7}}
      eps_mobile_identity: $GUTI
      last_visited_registered_tai: {plmn: $PLMN, tac: $TAC}
      all: {any: [{initial: false}, {security.header: 1}]}
    purpose: 1
  - {step: 5-18b1, call: registration, part: 5..18b1}

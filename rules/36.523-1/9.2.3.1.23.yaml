format: 2
id: "9.2.3.1.23"
title: Tracking area updates that succeed after unanswered attempts
subject: Tracking area update
revision: 1
source: TS 36.523-1 V18.8.0 9.2.3.1.23
include: emm-test-body
notes:
  - >
    The UE may not ask for service until its update is accepted, so step 27 covers the whole time from step 24 to step
    29.
  - The IP packet of steps 22C and 32a1 is on the user plane, and is taken on trust.

parameters:
  T3412: {default: 6min, about: as step 9 gives it}

purposes:
  1: after a failed periodic update in a listed tracking area, the UE still answers paging
  2: the UE repeats that update after T3430 and T3411
  3: after a failed update in a new tracking area, the UE does not ask for service
  4: the UE repeats that update after T3430 and T3411

steps:
  - {step: 1-2, action: "make cell A the serving cell, and switch the UE on"}
  - {step: 8A1-8A10, call: registration, part: 4..11, cell: A}
  - {step: 9, network: ATTACH ACCEPT, contents: {t3412_value: $T3412, tai_list: cells A}, anchor: {t3412_value: $T3412}}
  - {step: 11B-11Db1, call: registration, part: 16..18b1}
  - step: 13
    waits: 12
    ue: TRACKING AREA UPDATE REQUEST
    contents: &periodic {eps_update_type.value: 3, last_visited_registered_tai: cell A}
    after: T3412
  - {step: 14, network: RRCConnectionRelease, before: T3430}
  - {step: 16, call: paged-service, paging: {step: 15}, purpose: 1}
  - {step: 17, network: SERVICE REJECT, contents: {emm_cause: 22, t3346_value: absent}}
  - {step: 18, network: RRCConnectionRelease}
  # A UE that has stopped T3411 for the service request comes back only when T3412 expires.
  - maybe:
      - {step: 19Aa2, waits: 19Aa1, ue: TRACKING AREA UPDATE REQUEST, contents: *periodic, after: T3412}
      - {step: 19Aa3, network: RRCConnectionRelease, before: T3430}
  - {step: 20, ue: TRACKING AREA UPDATE REQUEST, contents: *periodic, within: T3412}
  - {step: 20A, call: no-answer, timer: T3430}
  - step: 20B
    ue: TRACKING AREA UPDATE REQUEST
    contents: {eps_update_type.value: 3}
    from: 20
    after: T3430 + T3411
    purpose: 2
  - {step: 21, network: TRACKING AREA UPDATE ACCEPT, contents: {guti: absent}}
  - {step: 22, network: RRCConnectionRelease}
  - {step: 22A, call: paged-service}
  - {step: 22B, network: CLOSE UE TEST LOOP}
  - {step: 22B, ue: CLOSE UE TEST LOOP COMPLETE}
  - {step: 22C-22D, action: send an IP packet that the UE will loop back after 20 s}
  - {step: 22E, network: RRCConnectionRelease}
  - {step: 23, action: make cell B the serving cell}
  - {step: 24, ue: TRACKING AREA UPDATE REQUEST, cell: B, contents: {last_visited_registered_tai: cell A}}
  - {step: 24A, call: no-answer, timer: T3430}
  - {step: 27, forbid: [SERVICE REQUEST, EXTENDED SERVICE REQUEST], called: a service request, until: next, purpose: 3}
  - step: 29
    waits: 28
    ue: TRACKING AREA UPDATE REQUEST
    contents: {eps_update_type.active_flag: known, last_visited_registered_tai: cell A}
    from: 24
    after: T3430 + T3411
    purpose: 4
  - {step: 30, network: TRACKING AREA UPDATE ACCEPT, contents: {guti: present}}
  - {step: 31, ue: TRACKING AREA UPDATE COMPLETE}

format: 2
id: "9.2.3.1.25"
title: Five tracking area updates without an answer
subject: Tracking area update
revision: 1
source: TS 36.523-1 V18.8.0 9.2.3.1.25
include: emm-test-body

parameters:
  T3412: {default: 6min, about: as step 9 gives it}

purposes:
  1: after the fifth attempt the UE is not updated, and updates when T3402 expires or it enters another PLMN

cells:
  C: 001-02/1

procedures:
  retry:
    steps:
      - {step: <waits>, call: no-answer, timer: T3430}
      - {step: <retry>, ue: TRACKING AREA UPDATE REQUEST, contents: <contents>, from: <after>, after: T3430 + T3411}

steps:
  - {step: 1-2, action: "make cell A the serving cell, and switch the UE on"}
  - {step: 3-8D, call: registration, part: 4..11, cell: A}
  - step: 9
    network: ATTACH ACCEPT
    contents: {t3412_value: $T3412, t3402_value: [absent, $T3402], tai_list: cells A}
    anchor: {t3412_value: $T3412}
  - {step: 10-11Bb1, call: registration, part: 16..18b1}
  - step: 13
    waits: 12
    ue: TRACKING AREA UPDATE REQUEST
    contents: &periodic {eps_update_type.value: 3, last_visited_registered_tai: cell A}
    after: T3412
  - {call: retry, after: 13, waits: 14, retry: 15, contents: *periodic}
  - {call: retry, after: 15, waits: 16, retry: 17, contents: *periodic}
  - {call: retry, after: 17, waits: 18, retry: 19, contents: *periodic}
  - {call: retry, after: 19, waits: 20, retry: 21, contents: *periodic}
  - {step: 22, network: RRCConnectionRelease, before: T3430}
  - step: 24
    waits: 23
    ue: TRACKING AREA UPDATE REQUEST
    contents: &normal {last_visited_registered_tai: cell A}
    after: T3402
    purpose: 1
  - {step: 25, network: TRACKING AREA UPDATE ACCEPT, contents: {guti: absent}}
  - {step: 26, action: make cell B the serving cell}
  - {step: 27, ue: TRACKING AREA UPDATE REQUEST, cell: B, contents: *normal}
  - {call: retry, after: 27, waits: 28, retry: 29, contents: *normal}
  - {call: retry, after: 29, waits: 30, retry: 31, contents: *normal}
  - {call: retry, after: 31, waits: 32, retry: 33, contents: *normal}
  - {call: retry, after: 33, waits: 34, retry: 35, contents: *normal}
  - {step: 36, network: RRCConnectionRelease, before: T3430}
  - {step: 37, action: make cell C the serving cell}
  - {step: 38, ue: TRACKING AREA UPDATE REQUEST, cell: C, contents: *normal, purpose: 1}
  - {step: 39, network: TRACKING AREA UPDATE ACCEPT, contents: {guti: present}}
  - {step: 40, ue: TRACKING AREA UPDATE COMPLETE}
  - {step: 41, network: RRCConnectionRelease}

format: 2
id: "9.2.3.1.5"
title: Periodic tracking area update
subject: Tracking area update
revision: 1
source: TS 36.523-1 V18.8.0 9.2.3.1.5
include: emm-test-body

parameters:
  T3412: {default: 6min, about: as steps 7 and 12 give it}
  out_of_coverage: {default: 8min, about: how long step 17 keeps the cell off}

purposes:
  1: the UE sends a periodic update when T3412 expires
  2: if T3412 expires out of coverage, the UE updates when coverage returns

steps:
  - {step: 1, action: switch the UE on}
  - {step: 2, ue: ATTACH REQUEST}
  - {step: 6B-6J, call: registration, part: 5..13}
  - {step: 7, network: ATTACH ACCEPT, contents: &timer {t3412_value: $T3412}, anchor: *timer}
  - {step: 9A-9Cb1, call: registration, part: 16..18b1}
  - step: 11
    waits: 10
    ue: TRACKING AREA UPDATE REQUEST
    contents: {eps_update_type.value: 3}
    after: T3412
    purpose: 1
  - {step: 12, network: TRACKING AREA UPDATE ACCEPT, contents: {guti: present, t3412_value: [$T3412, absent]}}
  - {step: 13, ue: TRACKING AREA UPDATE COMPLETE}
  - {step: 14, network: RRCConnectionRelease}
  - {step: 15, call: answers-paging, purpose: 1}
  - {step: 16-18, action: switch the cell off until T3412 has expired}
  - step: 19
    text: the cell must stay off for longer than T3412
    ue: TRACKING AREA UPDATE REQUEST
    contents:
      eps_update_type.value: [2, 3]
      any: [{ue.combined_attach: false, eps_update_type.value: 3}, {ue.combined_attach: true, eps_update_type.value: 2}]
    not_before: out_of_coverage
    early: inconclusive
    purpose: 2
  - {step: 20, network: TRACKING AREA UPDATE ACCEPT, contents: {guti: present}}
  - {step: 21, ue: TRACKING AREA UPDATE COMPLETE}
  - {step: 22, network: RRCConnectionRelease}
  - {step: 23, call: answers-paging, purpose: 2}

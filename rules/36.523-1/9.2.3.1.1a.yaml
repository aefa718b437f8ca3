format: 2
id: "9.2.3.1.1a"
title: Tracking area update to enter and leave power saving mode
subject: Tracking area update
revision: 1
source: TS 36.523-1 V18.8.0 9.2.3.1.1a
include: emm-test-body

parameters:
  T3324: {default: 2min, about: the active time that step 1 asks for}

purposes:
  1: when power saving is switched on, the UE updates and asks for T3324
  2: once T3324 has expired, the UE does not answer paging
  3: when power saving is switched off, the UE updates again

steps:
  - {step: 1, action: switch power saving mode on}
  - step: 2
    ue: TRACKING AREA UPDATE REQUEST
    when: {eps_update_type.value: {not: 3}}
    contents:
      t3324_value: $T3324
      any: [{t3412_extended_value: absent}, {ms_network_feature_support: 1}]
    purpose: 1
  - step: 3
    network: TRACKING AREA UPDATE ACCEPT
    contents: {guti: present, t3324_value: $T3324}
    anchor: {t3324_value: present}
  - {step: 4, ue: TRACKING AREA UPDATE COMPLETE}
  - {step: 5, network: RRCConnectionRelease}
  - step: 7
    call: ignores-paging
    paging: {step: 6, when: {paging.domain: ps}, not_before: T3324, tolerance: 1s, early: inconclusive}
    purpose: 2
  - {step: 8, action: switch power saving mode off}
  - {step: 9, ue: TRACKING AREA UPDATE REQUEST, contents: {t3324_value: [absent, deactivated]}, purpose: 3}
  - {step: 10, network: TRACKING AREA UPDATE ACCEPT, contents: {guti: present}}
  - {step: 11, ue: TRACKING AREA UPDATE COMPLETE}

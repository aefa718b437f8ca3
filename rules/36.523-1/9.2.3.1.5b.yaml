format: 2
id: "9.2.3.1.5b"
title: Periodic tracking area update in power saving mode
subject: Tracking area update
revision: 1
source: TS 36.523-1 V18.8.0 9.2.3.1.5b
include: emm-test-body

parameters:
  T3324: {default: 2min, about: the active time that step 1 asks for}
  T3412: {default: 4min, about: the extended value that step 1 asks for}

purposes:
  1: when power saving is switched on, the UE updates and asks for T3324 and an extended T3412
  2: the UE sends a periodic update when the extended T3412 expires

steps:
  - {step: 1, action: switch power saving mode on}
  - step: 2
    ue: TRACKING AREA UPDATE REQUEST
    when: {eps_update_type.value: {not: 3}}
    contents: {t3324_value: $T3324, t3412_extended_value: $T3412, ms_network_feature_support: 1}
    purpose: 1
  - step: 3
    network: TRACKING AREA UPDATE ACCEPT
    contents: {guti: present, t3324_value: present, t3412_extended_value: $T3412}
    anchor: {t3324_value: present}
  - {step: 4, ue: TRACKING AREA UPDATE COMPLETE}
  - {step: 5, network: RRCConnectionRelease}
  - step: 7
    waits: 6
    ue: TRACKING AREA UPDATE REQUEST
    contents:
      eps_update_type.value: 3
      t3324_value: $T3324
      any: [{t3412_extended_value: absent}, {ms_network_feature_support: 1}]
    after: T3412
    purpose: 2
  - {step: 8, network: TRACKING AREA UPDATE ACCEPT, contents: {guti: present}}
  - {step: 9, ue: TRACKING AREA UPDATE COMPLETE}

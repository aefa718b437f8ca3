format: 2
id: "9.2.3.1.5a"
title: Periodic tracking area update with an extended timer
subject: Tracking area update
revision: 1
source: TS 36.523-1 V18.8.0 9.2.3.1.5a
include: emm-test-body

parameters:
  first_T3412: {default: 6min, about: the extended value of step 7}
  second_T3412: {default: 8min, about: the extended value of step 12}

purposes:
  1: the UE times its periodic update by the extended value of the ATTACH ACCEPT
  2: the UE times its next one by the extended value of the TRACKING AREA UPDATE ACCEPT

steps:
  - {step: 1, action: switch the UE on}
  - {step: 2, ue: ATTACH REQUEST, contents: {ms_network_feature_support: 1}}
  - {step: 6B-6J, call: registration, part: 5..13}
  - step: 7
    network: ATTACH ACCEPT
    contents: {t3412_extended_value: $first_T3412, t3412_value: {not: $first_T3412}}
    anchor: {t3412_extended_value: present}
  - {step: 9A-9Cb1, call: registration, part: 16..18b1}
  - step: 11
    waits: 10
    ue: TRACKING AREA UPDATE REQUEST
    contents: &periodic {eps_update_type.value: 3, ms_network_feature_support: 1}
    after: first_T3412
    purpose: 1
  - step: 12
    network: TRACKING AREA UPDATE ACCEPT
    contents: {guti: present, t3412_extended_value: $second_T3412, t3412_value: {not: $second_T3412}}
  - {step: 13, ue: TRACKING AREA UPDATE COMPLETE}
  - {step: 14, network: RRCConnectionRelease}
  - {step: 16, waits: 15, ue: TRACKING AREA UPDATE REQUEST, contents: *periodic, after: second_T3412, purpose: 2}
  - {step: 17, network: TRACKING AREA UPDATE ACCEPT, contents: {guti: present}}
  - {step: 18, ue: TRACKING AREA UPDATE COMPLETE}
  - {step: 19, network: RRCConnectionRelease}

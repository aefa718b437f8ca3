format: 2
id: "9.2.1.1.7c"
title: Attach with power saving mode
subject: Attach
revision: 1
source: TS 36.523-1 V18.8.0 9.2.1.1.7c
include: emm-test-body

parameters:
  T3324: {default: 2min, about: the active time that the UE is configured to ask for}

purposes:
  1: the UE asks for its configured T3324
  2: the UE answers paging while T3324 runs

preamble:
  cell: A

steps:
  - {step: 1, action: switch the UE on}
  - step: 4
    ue: ATTACH REQUEST
    contents:
      eps_mobile_identity: ue.guti
      last_visited_registered_tai: cell A
      t3324_value: $T3324
      any: [{t3412_extended_value: absent}, {ms_network_feature_support: 1}]
    purpose: 1
  - step: 5-13Eb1
    call: registration
    part: 5..18b1
    accept: {contents: {t3324_value: $T3324}, anchor: {t3324_value: present}}
  - {step: 14-24, call: paged-service, paging: {before: T3324}, purpose: 2}

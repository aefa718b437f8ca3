format: 2
id: "9.2.1.1.7d"
title: Attach with a dedicated core network identity
subject: Attach
revision: 1
source: TS 36.523-1 V18.8.0 9.2.1.1.7d
include: emm-test-body

parameters:
  default_dcn_id: {default: 0, about: the default DCN-ID on the USIM}

purposes:
  1: the UE gives its default DCN-ID when it connects to attach
  2: when it answers paging, the UE gives the DCN-ID of the ATTACH ACCEPT

steps:
  - {step: 1, action: switch the UE on}
  - {step: 4, ue: ATTACH REQUEST, contents: {rrc.dcn_id: $default_dcn_id}, purpose: 1}
  - step: 5-13Eb1
    call: registration
    part: 5..18b1
    accept: {contents: {dcn_id.value: {is: $DCN-ID, not: $default_dcn_id}}, anchor: {dcn_id: present}}
  - {step: 14-18, call: paged-service, service: {contents: {rrc.dcn_id: $DCN-ID}}, purpose: 2}
  - {step: 19, network: SERVICE REJECT}
  - {step: 20, network: RRCConnectionRelease}

format: 2
id: "9.2.3.1.1b"
title: Tracking area update with a dedicated core network identity
subject: Tracking area update
revision: 1
source: TS 36.523-1 V18.8.0 9.2.3.1.1b
include: emm-test-body
notes:
  - The purposes speak of a tracking area that is on the UE's list. The steps need one that is not, and are followed.

parameters:
  default_dcn_id: {default: 0, about: the default DCN-ID on the USIM}

purposes:
  1: the UE gives its default DCN-ID when it connects to update
  2: for its next update, the UE gives the DCN-ID of the GUTI REALLOCATION COMMAND

preamble:
  cell: A

steps:
  - {step: 1, action: make cell B the serving cell}
  - {step: 2, ue: TRACKING AREA UPDATE REQUEST, cell: B, contents: {rrc.dcn_id: $default_dcn_id}, purpose: 1}
  - {step: 3, network: TRACKING AREA UPDATE ACCEPT, contents: {guti: present}}
  - {step: 4, ue: TRACKING AREA UPDATE COMPLETE}
  - step: 6
    network: GUTI REALLOCATION COMMAND
    contents: {dcn_id.value: {is: $DCN-ID, not: $default_dcn_id}}
    anchor: {dcn_id: present}
  - {step: 7, ue: GUTI REALLOCATION COMPLETE}
  - {step: 7A, network: RRCConnectionRelease}
  - {step: 8, action: make cell A the serving cell}
  - {step: 9, ue: TRACKING AREA UPDATE REQUEST, cell: A, contents: {rrc.dcn_id: $DCN-ID}, purpose: 2}
  - {step: 10, network: TRACKING AREA UPDATE ACCEPT, contents: {guti: present}}
  - {step: 11, ue: TRACKING AREA UPDATE COMPLETE}
  - {step: 12, network: RRCConnectionRelease}

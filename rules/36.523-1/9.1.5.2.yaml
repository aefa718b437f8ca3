format: 2
id: "9.1.5.2"
title: EMM INFORMATION to a UE that does not support it
subject: Identification and EMM information
revision: 1
source: TS 36.523-1 V18.8.0 9.1.5.2
include: emm-test-body
notes:
  - The case is only for a UE that declares no support for EMM INFORMATION. Any other UE rightly stays silent, and fails.

purposes:
  1: the UE answers with EMM STATUS and cause 97

steps:
  - step: 1
    network: EMM INFORMATION
    when:
      network_daylight_saving_time: present
      full_name_for_network: absent
      short_name_for_network: absent
      local_time_zone: absent
      universal_time_and_local_time_zone: absent
  - {step: 2, ue: EMM STATUS, contents: {emm_cause: 97}, purpose: 1}

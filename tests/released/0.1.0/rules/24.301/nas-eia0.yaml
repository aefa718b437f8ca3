format: 1
id: nas-eia0
kind: monitor
include: network-resends
title: The UE refuses null integrity outside an emergency
revision: 1
source: TS 24.301 V19.6.0 4.4.4.1, 5.4.3.3
can_be_wrong:
  - An emergency PDN may have been requested before the capture began, or missed by the tap.

steps:
  - step: command
    network: SECURITY MODE COMMAND
    when: {selected_nas_security_algorithms.integrity: 0, ue.emergency: false}
  - step: reject
    ue: [SECURITY MODE COMPLETE, SECURITY MODE REJECT]
    contents: {emm_cause: present}
    late: nothing

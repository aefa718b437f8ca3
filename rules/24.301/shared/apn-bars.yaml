format: 1
id: apn-bars
kind: shared
title: Which requests a back-off for an APN bars, and what lifts it
revision: 1
source: TS 24.301 V19.6.0 6.3.6, 6.5.1.4.3

tables:
  # Neither an emergency nor access class 11 to 15 is held back. Nor is a request that releases resources.
  barred session request:
    when:
      esm_information_transfer_flag: {not: 1}  # The APN is still to come.
      ue.high_priority: false
      not:
        - request_type: [4, 6]
        - transaction.emergency: true
        - esm_cause: 36
        - traffic_flow_aggregate.operation: [2, 5, 6]
        - reject.may_cross: true

ends:
  - {ue: DETACH REQUEST, when: {detach_type.switch_off: 1}, as: pass}
  - {network: DETACH REQUEST, when: {detach_type: 1}, as: pass}

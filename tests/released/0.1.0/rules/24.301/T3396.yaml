format: 1
id: T3396
kind: monitor
title: After a reject for lack of resources, the UE leaves that APN alone until T3396 expires
revision: 1
source: TS 24.301 V19.6.0 6.3.5, 6.4.4.3, 6.5.1.4.2, 6.5.3.4.2, 6.5.4.4.2, 6.5.5
notes:
  - There is one timer for each APN that the UE gave, and one for requests with no APN.
can_be_wrong:
  - A UE of access class 11 to 15 is exempt, and shows that only by its establishment cause.
  - The network may have lifted the bar on another radio access.

steps:
  - one_of:
      - steps:
          - step: reject
            network: &rejects
              - PDN CONNECTIVITY REJECT
              - BEARER RESOURCE ALLOCATION REJECT
              - BEARER RESOURCE MODIFICATION REJECT
            when:
              esm_cause: 26
              back_off_timer_value: {min: 1s}
              transaction.answers: true
              any:
                - {in_attach: false, not: {security.header: {is: known, max: 0}}}
                - security.header: {is: known, not: 0}
            contents: &state
              back_off_timer_value: $T3396
              pdn.apn: $APN
              transaction.low_priority: $LOW
              in_attach: $IN-ATTACH
          - step: back-off
            forbid: &requests
              - PDN CONNECTIVITY REQUEST
              - BEARER RESOURCE ALLOCATION REQUEST
              - BEARER RESOURCE MODIFICATION REQUEST
            called: request
            when: &not-exempt
              pdn.apn: $APN
              not:
                - request_type: [4, 6]  # Emergency.
                - {in_attach: true, $IN-ATTACH: false}
                - esm_cause: 36  # It releases resources.
                - traffic_flow_aggregate.operation: [2, 5, 6]  # The same, or it reports PS data off.
                - {$LOW: true, device_properties: {not: 1}}  # Normal priority of a dual-priority UE.
                - all: [{rrc.establishment_cause: known}, {rrc.establishment_cause: highPriorityAccess}]
            before: $T3396
      # In an unprotected ATTACH REJECT the value is replaced by a random one of at least 15 min.
      - steps:
          - step: reject
            network: *rejects
            when: {esm_cause: 26, back_off_timer_value: {min: 1s}, in_attach: true}
            contents: *state
          - {step: back-off, forbid: *requests, called: request, when: *not-exempt, before: $T3396, at_most: 15min}
      - steps:
          - step: deactivation
            network: DEACTIVATE EPS BEARER CONTEXT REQUEST
            when: {esm_cause: 26, t3396_value: {min: 1s}}
            contents: {t3396_value: $T3396, pdn.apn: $APN, ue.low_priority: $LOW, in_attach: $IN-ATTACH}
          - {step: back-off, forbid: *requests, called: request, when: *not-exempt, before: $T3396}

ends:
  - network:
      - ACTIVATE DEFAULT EPS BEARER CONTEXT REQUEST
      - ACTIVATE DEDICATED EPS BEARER CONTEXT REQUEST
      - MODIFY EPS BEARER CONTEXT REQUEST
    when: {pdn.apn: $APN}
    as: pass
  - {network: DEACTIVATE EPS BEARER CONTEXT REQUEST, when: {esm_cause: [26, 39], pdn.apn: $APN}, as: pass}
  - {network: *rejects, when: {esm_cause: 26, pdn.apn: $APN}, as: pass}
  - {network: DETACH REQUEST, as: pass}
  # A running timer outlives a power cycle, but a deactivated one does not.
  - {ue: [DETACH REQUEST, ATTACH REQUEST], when: {$T3396: deactivated}, as: pass}

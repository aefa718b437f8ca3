format: 1
id: T3396
kind: monitor
subject: Back-off timers
title: After a reject for lack of resources, the UE leaves that APN alone until T3396 expires
revision: 2
source: TS 24.301 V19.6.0 5.6.2.2.2, 6.3.5, 6.4.4.3, 6.5.1.4.2, 6.5.3.4.2, 6.5.4.4.2, 6.5.5, 6.6.4.4
notes:
  - There is one timer for each APN that the UE gave, and one for requests with no APN. In an attach the UE gives its
    APN in ESM INFORMATION RESPONSE.
  - A running timer outlives a switch-off, but a deactivated one does not.
can_be_wrong:
  - A UE of access class 11 to 15 is exempt, and shows that only by its establishment cause.
  - The network may have lifted the bar on another radio access.
  - A UE rightly ignores the network's message if its MAC is wrong, and without keys such a message looks good.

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
              transaction.emergency: {not: true}
              any:
                - {in_attach: false, not: {security.header: {is: known, max: 0}}}
                - security.header: {is: known, not: 0}
            contents: &state
              back_off_timer_value: $T3396
              pdn.apn: $APN
              pti: $PTI
              transaction.low_priority: $LOW
              in_attach: $IN-ATTACH
              too_late: $LATE
          - step: back-off
            forbid: &requests
              - PDN CONNECTIVITY REQUEST
              - ESM INFORMATION RESPONSE
              - BEARER RESOURCE ALLOCATION REQUEST
              - BEARER RESOURCE MODIFICATION REQUEST
              - ESM DATA TRANSPORT
            called: request
            when: &not-exempt
              esm_information_transfer_flag: {not: 1}  # The APN is still to come.
              pdn.apn: $APN
              not:
                - request_type: [4, 6]  # Emergency.
                - transaction.emergency: true
                - {$IN-ATTACH: false, any: [{in_attach: true}, {procedure: esm-information}]}
                - esm_cause: 36  # It releases resources.
                - traffic_flow_aggregate.operation: [2, 5, 6]  # The same, or it reports PS data off.
                - {$LOW: true, device_properties: {not: 1}}  # Normal priority of a dual-priority UE.
                - ue.high_priority: true
                - all: [{rrc.establishment_cause: known}, {rrc.establishment_cause: mo-ExceptionData}]
                - {reject.may_cross: true, any: [{pti: $PTI}, {$PTI: 0}]}
                - {procedure: none, reject.age: {max: 1s}}  # Data that was under way.
            before: $T3396
            reason: &reason "the UE did not keep to the back-off for this APN: {details}"
            suspect: &lost the network's message never reached the UE, or came after it had given up its request
            suspect_if: &unsure {any: [{reject.delivery: {not: likely}}, {$LATE: true}]}
      # In an unprotected ATTACH REJECT the value is replaced by a random one of at least 15 min.
      - steps:
          - step: reject
            network: *rejects
            when:
              esm_cause: 26
              back_off_timer_value: {min: 1s}
              in_attach: true
              transaction.emergency: {not: true}
            contents: *state
          - step: back-off
            forbid: *requests
            called: request
            when: *not-exempt
            before: $T3396
            at_most: 15min
            reason: *reason
            suspect: *lost
            suspect_if: *unsure
      - steps:
          - step: deactivation
            network: DEACTIVATE EPS BEARER CONTEXT REQUEST
            when: {esm_cause: 26, t3396_value: {min: 1s}}
            contents: {t3396_value: $T3396, pdn.apn: $APN, pti: $PTI, ue.low_priority: $LOW, in_attach: $IN-ATTACH}
          - step: back-off
            forbid: *requests
            called: request
            when: *not-exempt
            before: $T3396
            reason: *reason
            suspect: *lost
            suspect_if: {reject.delivery: {not: likely}}

ends:
  - network:
      - ACTIVATE DEFAULT EPS BEARER CONTEXT REQUEST
      - ACTIVATE DEDICATED EPS BEARER CONTEXT REQUEST
      - MODIFY EPS BEARER CONTEXT REQUEST
    when: {pdn.apn: $APN, transaction.emergency: {not: true}}
    as: pass
  - {network: DEACTIVATE EPS BEARER CONTEXT REQUEST, when: {esm_cause: 39, pdn.apn: $APN}, as: pass}
  # A new value replaces the old one, and zero stops the timer.
  - {network: DEACTIVATE EPS BEARER CONTEXT REQUEST, when: {t3396_value: present, pdn.apn: $APN}, as: pass}
  - {network: *rejects, when: {esm_cause: 26, back_off_timer_value: present, pdn.apn: $APN}, as: pass}
  - {network: DETACH REQUEST, when: {detach_type: 1}, as: pass}
  - {network: Paging, when: {paging.identity: imsi, not: {paging.domain: {is: known, not: ps}}}, as: pass}
  # A NAS log shows only what follows such paging.
  - {ue: ATTACH REQUEST, when: {tap: nas, eps_mobile_identity.imsi: present, $IN-ATTACH: false}, as: nothing}
  - {ue: [DETACH REQUEST, ATTACH REQUEST], when: {$T3396: deactivated}, as: pass}
  - {ue: [ATTACH REQUEST, TRACKING AREA UPDATE REQUEST], when: {from_other_system: true}, as: nothing}

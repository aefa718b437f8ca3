format: 1
id: T3346
kind: monitor
subject: Back-off timers
title: After a congestion reject or an extended wait time, the UE asks nothing until T3346 expires
revision: 2
source: TS 24.301 V19.6.0 5.3.9, 5.5.1.2.5, 5.5.1.2.6 l and m, 5.5.3.2.6 k and l, 5.6.1.6 l and m
notes:
  - The timer outlives a switch-off and an emergency call. Paging stops it, and so does a request in another PLMN.
  - S1 does not show an extended wait time. A NAS log shows neither that nor paging, so there a request under
    T3346 is inconclusive.
can_be_wrong:
  - The UE may have been paged on another radio access, or have moved to another PLMN unseen.
  - A UE of access class 11 to 15 is exempt, and shows that only by its establishment cause.
  - UEs before Release 10 have no such timer.
  - A UE rightly ignores the network's message if its MAC is wrong, and without keys such a message looks good.

parameters:
  T3346_unprotected: {default: 15min, about: the least that the UE draws in place of an unprotected value}

steps:
  - one_of:
      - steps:
          - step: reject
            network: &rejects [ATTACH REJECT, TRACKING AREA UPDATE REJECT, SERVICE REJECT]
            when:
              emm_cause: 22
              cause.abnormal: false
              t3346_value: 1s..744h
              security.header: {is: known, not: 0}
              not: &in-emergency {ue.emergency: {is: known, not: false}}
            contents: &state
              t3346_value: $T3346
              ue.low_priority: $LOW
              ue.plmn_changes: $PLMN
          - step: back-off
            forbid: &requests
              - ATTACH REQUEST
              - TRACKING AREA UPDATE REQUEST
              - SERVICE REQUEST
              - EXTENDED SERVICE REQUEST
              - CONTROL PLANE SERVICE REQUEST
              - UPLINK NAS TRANSPORT
              - UPLINK GENERIC NAS TRANSPORT
            called: request
            when: &not-exempt
              ue.plmn_changes: $PLMN
              not:
                - rrc.establishment_cause: [emergency, highPriorityAccess, mt-Access, mo-ExceptionData]
                - ue.high_priority: true
                - {procedure: {not: attach}, ue.emergency: {is: known, not: false}}
                - eps_attach_type: 6
                - service_type: [1, 2]  # CS fallback, paged or for an emergency call.
                - control_plane_service_type.value: 1
                - {procedure: tracking-area-update, initial: false}
                - {procedure: none, reject.may_cross: true}
                - {$LOW: true, device_properties: {not: 1}}  # Normal priority of a dual-priority UE.
                - ue_request_type: present  # Multi-USIM.
                - requested_imsi_offset: present
                - unavailability_information: present
                - from_other_system: true
            before: $T3346
            reason: &reason "the UE did not keep to the congestion back-off: {details}"
            suspect: &lost the reject never reached the UE, or came after it had given up its request
            suspect_if: &unsure {reject.delivery: {not: likely}}
      # The UE replaces an unprotected value by a random one.
      - steps:
          - step: reject
            network: *rejects
            when:
              emm_cause: 22
              cause.abnormal: false
              t3346_value: 1s..744h
              tap: {not: nas}
              security.header: {is: known, max: 0}
              not: *in-emergency
            contents: *state
          - step: back-off
            forbid: *requests
            called: request
            when: *not-exempt
            before: T3346_unprotected
            reason: *reason
            suspect: *lost
            suspect_if: *unsure
      # Where the log does not show whether it was protected, either reading bars the shorter time.
      - steps:
          - step: reject
            network: *rejects
            when: {emm_cause: 22, cause.abnormal: false, t3346_value: 1s..744h, not: *in-emergency}
            contents: *state
          - step: back-off
            forbid: *requests
            called: request
            when: *not-exempt
            before: $T3346
            at_most: T3346_unprotected
            reason: *reason
            suspect: *lost
            suspect_if: *unsure
      - steps:
          - step: wait time
            network: [RRCConnectionRelease, RRCConnectionReject]
            when:
              rrc.extended_wait_time: {is: known, min: 1s}
              any:
                - {ue.procedure: [attach, tracking-area-update, service], ue.low_priority: true}
                - {ue.procedure: [attach, tracking-area-update, service], ue.nb_iot: true}
                - {rrc.retry: true, rrc.establishment_cause: delayTolerantAccess}
              not:
                - *in-emergency
                - rrc.establishment_cause: [emergency, highPriorityAccess]
            contents: {rrc.extended_wait_time: $T3346, ue.low_priority: $LOW, ue.plmn_changes: $PLMN}
          - {step: back-off, forbid: *requests, called: request, when: *not-exempt, before: $T3346, reason: *reason}

ends:
  - {network: [Paging, CS SERVICE NOTIFICATION, EMM TRANSPORT], as: pass}
  - {ue: RRCConnectionRequest, when: {rrc.establishment_cause: mt-Access}, as: pass}
  - {network: DETACH REQUEST, when: {detach_type: 1}, as: pass}
  # A request that was exempt has been given a new timer.
  - {network: *rejects, when: {emm_cause: 22, t3346_value: present}, as: pass}
  - {network: RRCConnectionRelease, when: {rrc.extended_wait_time: {is: known, min: 1s}}, as: pass}
  # The timer may have been stopped on the other system.
  - {ue: [ATTACH REQUEST, TRACKING AREA UPDATE REQUEST], when: {from_other_system: true}, as: nothing}

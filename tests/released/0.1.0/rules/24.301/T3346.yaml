format: 1
id: T3346
kind: monitor
title: After a congestion reject or an extended wait time, the UE asks nothing until T3346 expires
revision: 1
source: TS 24.301 V19.6.0 5.3.9, 5.5.1.2.6 l and m, 5.5.3.2.6 k and l, 5.6.1.6 l and m
notes:
  - S1 does not show an extended wait time. A NAS log shows neither that nor paging, so there a request under
    T3346 is inconclusive.
can_be_wrong:
  - The UE may have been paged on another radio access, or have moved to another PLMN unseen.
  - A UE of access class 11 to 15 is exempt, and shows that only by its establishment cause.

steps:
  - one_of:
      - steps:
          - step: reject
            network: &rejects [ATTACH REJECT, TRACKING AREA UPDATE REJECT, SERVICE REJECT]
            when:
              emm_cause: 22
              t3346_value: 1s..744h
              security.header: {is: known, not: 0}
              not: &in-emergency {ue.emergency: {is: known, not: false}}
            contents: &state {t3346_value: $T3346, ue.low_priority: $LOW, ue.plmn_changes: $PLMN}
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
                - eps_attach_type: 6
                - service_type: [1, 2]  # CS fallback, paged or for an emergency call.
                - control_plane_service_type.value: 1
                - {procedure: tracking-area-update, initial: false}
                - {$LOW: true, device_properties: {not: 1}}  # Normal priority of a dual-priority UE.
                - ue_request_type: present  # Multi-USIM.
                - requested_imsi_offset: present
                - unavailability_information: present
                - old_guti_type: 1  # Back from 2G or 3G, where the timer may have been stopped.
            before: $T3346
      # Unprotected, the value is replaced by a random one of at least 15 min. Either reading bars the shorter.
      - steps:
          - step: reject
            network: *rejects
            when:
              emm_cause: 22
              t3346_value: 1s..744h
              any: [{not: {security.header: known}}, {security.header: 0, security.established: {not: true}}]
              not: *in-emergency
            contents: *state
          - {step: back-off, forbid: *requests, called: request, when: *not-exempt, before: $T3346, at_most: 15min}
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
          - {step: back-off, forbid: *requests, called: request, when: *not-exempt, before: $T3346}

ends:
  - {network: [Paging, DETACH REQUEST, EMM TRANSPORT], as: pass}
  # A request that was exempt has been served, or has been given a new timer.
  - {network: [ATTACH ACCEPT, TRACKING AREA UPDATE ACCEPT, SERVICE ACCEPT, RRCConnectionReconfiguration], as: pass}
  - {network: *rejects, as: pass}
  - {ue: RRCConnectionRequest, when: {rrc.establishment_cause: mt-Access}, as: pass}

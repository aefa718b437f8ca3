format: 1
id: 5g-T3346
kind: monitor
system: 5gs
subject: "5G: back-off timers"
title: The UE keeps to the congestion back-off T3346
revision: 1
source: TS 24.501 V19.1.1 5.3.9, 5.5.1.2.7 a, 5.5.1.3.7 a, 5.6.1.7 c
notes:
  - The UE replaces the value in an unprotected reject by a random one of at least 15 minutes, so the shorter of the two
    is barred.
can_be_wrong:
  - The UE may have been paged, or sent a notification, where the tap does not reach.
  - A UE rightly ignores the network's message if its MAC is wrong, and without keys such a message looks good.

parameters:
  T3346_unprotected: {default: 15min, about: the least that a UE takes in place of an unprotected value}

steps:
  - one_of:
      - steps:
          - step: reject
            network: &rejects [REGISTRATION REJECT, SERVICE REJECT, DEREGISTRATION REQUEST]
            when:
              all: &congested
                - {mm_cause: 22, t3346_value: 1s..744h, cause.bars: absent, cause.deregisters: present}
                - not: [{ue.emergency: {is: known, not: false}}, {deregistration_type.re_registration_required: 1}]
              security.header: {is: known, not: 0}
            contents: &state {t3346_value: $T3346, ue.plmn_changes: $PLMN}
          - step: back-off
            forbid: &requests [REGISTRATION REQUEST, SERVICE REQUEST, CONTROL PLANE SERVICE REQUEST]
            called: request
            when: &not-exempt
              ue.plmn_changes: $PLMN
              not:
                - rrc.establishment_cause:
                    {is: known, not: [mo-Signalling, mo-Data, mo-VoiceCall, mo-VideoCall, mo-SMS]}
                - ue.high_priority: true
                - registration_type: 4
                - {registration_type: [2, 3], initial: false}
                - service_type: {is: present, not: [0, 1]}  # All but signalling and data.
                - control_plane_service_type.value: {is: present, not: 0}
                - ue_request_type: present  # Multi-USIM.
                - unavailability_information: present
                - from_other_system: true
            before: $T3346
            reason: &reason "the UE did not keep to the congestion back-off: {details}"
            suspect: &lost >-
              the reject did not reach the UE in time, or that the UE was paged or chose another PLMN, which a NAS log
              does not show
            suspect_if: &unsure {any: [{reject.delivery: {not: likely}}, {tap: nas}]}
      - steps:
          - {step: reject, network: *rejects, when: {all: *congested}, contents: *state}
          - step: back-off
            forbid: *requests
            called: request
            when: *not-exempt
            before: $T3346
            at_most: T3346_unprotected
            reason: *reason
            suspect: *lost
            suspect_if: *unsure

ends:
  - {network: [Paging, NOTIFICATION, CONFIGURATION UPDATE COMMAND, DL NAS TRANSPORT], as: pass}
  - {ue: RRCConnectionRequest, when: {rrc.establishment_cause: mt-Access}, as: pass}
  - {ue: SERVICE REQUEST, when: {service_type: 2}, as: pass}  # It answers paging.
  - {network: DEREGISTRATION REQUEST, when: {deregistration_type.re_registration_required: 1}, as: pass}
  - {network: *rejects, when: {mm_cause: 22, t3346_value: present}, as: pass}
  - {ue: REGISTRATION REQUEST, when: {from_other_system: true}, as: nothing}

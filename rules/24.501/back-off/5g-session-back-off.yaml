format: 1
id: 5g-session-back-off
kind: monitor
system: 5gs
subject: "5G: back-off timers"
title: The UE keeps to the back-off for a DNN or a slice
revision: 1
source: TS 24.501 V19.1.1 6.2.7, 6.2.8, 6.2.12, 6.3.3.3, 6.4.1.4.2, 6.4.1.4.3
notes:
  - The timers are T3396, T3584, T3585 and the one for causes other than congestion. The value comes in a reject, in a
    release, or with a request that the AMF returns.
  - Only a request with the same DNN and the same S-NSSAI is judged, since every one of these timers bars that.
can_be_wrong:
  - A UE with high priority access is exempt, and shows that only by its establishment cause.
  - The bar also ends when the USIM is removed, or when the UE's subscriber data for an SNPN are updated.
  - The network may have lifted the bar on another access or in EPS.
  - A UE rightly ignores the network's message if its MAC is wrong, and without keys such a message looks good.

steps:
  - one_of:
      - steps:
          - step: reject
            network: &rejects [PDU SESSION ESTABLISHMENT REJECT, PDU SESSION RELEASE COMMAND, DL NAS TRANSPORT]
            when:
              all: &timed [{back_off_timer_value: {min: 1s}, session.emergency: false}]
              any: [{sm_cause: 26}, {mm_cause: 22}]
            contents:
              back_off_timer_value: $T3396
              all: &state [{session.target: $TARGET, ue.plmn_changes: $PLMN, ue.attaches: $ATTACHES, too_late: $LATE}]
          - step: back-off
            forbid: PDU SESSION ESTABLISHMENT REQUEST
            when: &same
              session.target: $TARGET
              session.emergency: false
              ue.plmn_changes: $PLMN
              ue.high_priority: false
              reject.may_cross: false
            before: $T3396
            reason: &reason "the UE did not keep to the back-off for this DNN and slice: {details}"
            suspect: &lost the network's message did not reach the UE in time, or the UE was switched off and on
            suspect_if: &unsure
              any: [{reject.delivery: {not: likely}}, {$LATE: true}, {ue.attaches: {not: $ATTACHES}}]
      - steps:
          - step: reject
            network: *rejects
            when: {all: *timed, any: [{sm_cause: 67}, {mm_cause: 67}]}
            contents: {back_off_timer_value: $T3584, all: *state}
          - step: back-off
            forbid: PDU SESSION ESTABLISHMENT REQUEST
            when: *same
            before: $T3584
            reason: *reason
            suspect: *lost
            suspect_if: *unsure
      - steps:
          - step: reject
            network: *rejects
            when: {all: *timed, any: [{sm_cause: 69}, {mm_cause: 69}]}
            contents: {back_off_timer_value: $T3585, all: *state}
          - step: back-off
            forbid: PDU SESSION ESTABLISHMENT REQUEST
            when: *same
            before: $T3585
            reason: *reason
            suspect: *lost
            suspect_if: *unsure
      - steps:
          - step: reject
            network: PDU SESSION ESTABLISHMENT REJECT
            # These causes have a branch of their own, or make the UE ignore the value.
            when: {all: *timed, sm_cause: {not: [26, 28, 33, 39, 46, 50, 51, 54, 57, 58, 61, 67, 68, 69, 86]}}
            contents: {back_off_timer_value: $Back-off, all: *state}
          - step: back-off
            forbid: PDU SESSION ESTABLISHMENT REQUEST
            when: *same
            before: $Back-off
            reason: *reason
            suspect: *lost
            suspect_if: *unsure
      # With cause 33 the UE ignores the value if it asked for an MA PDU session, which only the transport shows.
      - steps:
          - step: request
            ue: UL NAS TRANSPORT
            when: {request_type: [1, 2]}
            contents: {pdu_session_id: $SESSION}
          - step: reject
            network: PDU SESSION ESTABLISHMENT REJECT
            when: {all: *timed, sm_cause: 33, session.id: $SESSION}
            contents: {back_off_timer_value: $Back-off, all: *state}
            within: 16s  # T3580
            late: nothing
            ends:
              - network: [PDU SESSION ESTABLISHMENT ACCEPT, PDU SESSION ESTABLISHMENT REJECT]
                when: {session.id: $SESSION}
                as: nothing
              - {network: *rejects, when: {back_off_timer_value: present}, as: nothing}
              - network:
                  [PDU SESSION MODIFICATION COMMAND, PDU SESSION AUTHENTICATION COMMAND, PDU SESSION RELEASE COMMAND]
                as: nothing
          - step: back-off
            forbid: PDU SESSION ESTABLISHMENT REQUEST
            when: *same
            before: $Back-off
            reason: *reason
            suspect: *lost
            suspect_if: *unsure

ends:
  # Each of these may stop the timer for a DNN or a slice that several sessions share.
  - {network: [PDU SESSION MODIFICATION COMMAND, PDU SESSION AUTHENTICATION COMMAND], as: pass}
  - {network: PDU SESSION RELEASE COMMAND, when: {any: [{back_off_timer_value: absent}, {sm_cause: 39}]}, as: pass}
  - {network: *rejects, when: {back_off_timer_value: present, session.target: $TARGET}, as: pass}
  - {ue: DEREGISTRATION REQUEST, when: {deregistration_type.switch_off: 1}, as: nothing}
  - {network: DEREGISTRATION REQUEST, as: nothing}
  - {ue: REGISTRATION REQUEST, when: {from_other_system: true}, as: nothing}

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
  - The network may have lifted the bar on another access or in EPS.
  - A UE rightly ignores the network's message if its MAC is wrong, and without keys such a message looks good.

steps:
  - step: reject
    network: &rejects [PDU SESSION ESTABLISHMENT REJECT, PDU SESSION RELEASE COMMAND, DL NAS TRANSPORT]
    when:
      back_off_timer_value: {min: 1s}
      session.emergency: false
      any:
        - sm_cause: [26, 67, 69]
        - mm_cause: [22, 67, 69]
        # With these causes the UE ignores the value.
        - procedure: pdu-session-establishment
          sm_cause: {not: [28, 39, 46, 50, 51, 54, 57, 58, 61, 68, 86]}
    contents: {back_off_timer_value: $TIMER, session.target: $TARGET, ue.plmn_changes: $PLMN, ue.attaches: $ATTACHES}
  - step: back-off
    forbid: PDU SESSION ESTABLISHMENT REQUEST
    when:
      session.target: $TARGET
      session.emergency: false
      ue.plmn_changes: $PLMN
      ue.high_priority: false
      reject.may_cross: false
    before: $TIMER
    reason: "the UE did not keep to the back-off for this DNN and slice: {details}"
    suspect: the network's message never reached the UE, or the UE was switched off and on
    suspect_if: {any: [{reject.delivery: {not: likely}}, {ue.attaches: {not: $ATTACHES}}]}

ends:
  # Each of these may stop the timer for a DNN or a slice that several sessions share.
  - {network: [PDU SESSION MODIFICATION COMMAND, PDU SESSION AUTHENTICATION COMMAND], as: pass}
  - {network: PDU SESSION RELEASE COMMAND, when: {any: [{back_off_timer_value: absent}, {sm_cause: 39}]}, as: pass}
  - {network: *rejects, when: {back_off_timer_value: present, session.target: $TARGET}, as: pass}
  - {ue: DEREGISTRATION REQUEST, when: {deregistration_type.switch_off: 1}, as: nothing}
  - {network: DEREGISTRATION REQUEST, as: nothing}
  - {ue: REGISTRATION REQUEST, when: {from_other_system: true}, as: nothing}

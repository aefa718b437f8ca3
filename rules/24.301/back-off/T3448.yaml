format: 1
id: T3448
kind: monitor
subject: Back-off timers
title: An idle UE sends no data over the control plane until T3448 expires
revision: 1
source: TS 24.301 V19.6.0 5.3.9A, 5.6.1.5, 5.6.1.6 o
notes:
  - Paging, exceptional events and access class 11 to 15 are exempt. An accept with no value stops the timer.
can_be_wrong:
  - S1 and NAS logs do not show that the UE has moved to another PLMN where the tap does not reach.
  - A UE rightly ignores the network's message if its MAC is wrong, and without keys such a message looks good.

steps:
  - step: timer
    network: [ATTACH ACCEPT, TRACKING AREA UPDATE ACCEPT, SERVICE ACCEPT, SERVICE REJECT]
    when:
      t3448_value: 1s..744h
      emm_cause: [absent, 22]
      not: {security.header: {is: known, max: 0}}
    contents:
      t3448_value: $T3448
      ue.plmn_changes: $PLMN
      too_late: $LATE
  - step: back-off
    forbid: CONTROL PLANE SERVICE REQUEST
    when:
      initial: true
      esm_message_container: present
      control_plane_service_type.value: 0
      ue.plmn_changes: $PLMN
      rrc.establishment_cause: {not: [emergency, highPriorityAccess, mt-Access, mo-ExceptionData]}
    before: $T3448
    late: nothing
    reason: "the UE sent data over the control plane during its back-off: {details}"
    suspect: the network's message never reached the UE, or came after it had given up its request
    suspect_if: {any: [{reject.delivery: {not: likely}}, {$LATE: true}]}

ends:
  - {network: [ATTACH ACCEPT, TRACKING AREA UPDATE ACCEPT, SERVICE ACCEPT, SERVICE REJECT, DETACH REQUEST], as: nothing}
  - {ue: [ATTACH REQUEST, DETACH REQUEST], as: nothing}
  - network: RRCConnectionRelease
    when: {rrc.release_cause: radio-lost}
    as: suspect
    because: the message with the timer never reached the UE

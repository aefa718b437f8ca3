format: 1
id: esm-back-off
kind: monitor
subject: Back-off timers
include: apn-bars
title: The UE keeps to the back-off timer of a reject for another reason than congestion
revision: 1
source: TS 24.301 V19.6.0 6.3.6, 6.5.1.4.3, 6.5.3.4.3, 6.5.4.4.3
notes:
  - The timer holds for one procedure, APN and PLMN, and ends at switch-off. The UE ignores it with the causes 28, 50,
    51, 54, 57, 58, 61 and 65.
can_be_wrong:
  - Before Release 12 a UE took the timer only with cause 26, or 27.
  - A UE of access class 11 to 15 is exempt, and shows that only by its establishment cause.
  - A UE rightly ignores the network's message if its MAC is wrong, and without keys such a message looks good.

steps:
  - step: reject
    network: &rejects
      - PDN CONNECTIVITY REJECT
      - BEARER RESOURCE ALLOCATION REJECT
      - BEARER RESOURCE MODIFICATION REJECT
    when:
      back_off_timer_value: {min: 1s}
      esm_cause: {not: [26, 28, 50, 51, 54, 57, 58, 61, 65]}
      transaction.answers: true
      transaction.emergency: {not: true}
    contents:
      back_off_timer_value: $Back-off
      esm_cause: $CAUSE
      procedure: $PROCEDURE
      pdn.apn: $APN
      ue.plmn_changes: $PLMN
      ue.attaches: $ATTACHES
      too_late: $LATE
  - step: back-off
    forbid:
      - PDN CONNECTIVITY REQUEST
      - ESM INFORMATION RESPONSE
      - BEARER RESOURCE ALLOCATION REQUEST
      - BEARER RESOURCE MODIFICATION REQUEST
    called: request
    derive: barred session request
    when:
      any: [{procedure: $PROCEDURE}, {procedure: esm-information, $PROCEDURE: pdn-connectivity}]
      pdn.apn: $APN
      ue.plmn_changes: $PLMN
    before: $Back-off
    reason: "the UE did not keep to the back-off that came with ESM cause #{$CAUSE} for this APN: {details}"
    suspect: the UE was switched off and on before its new attach, or did not get the reject in time
    suspect_if: {any: [{ue.attaches: {not: $ATTACHES}}, {reject.delivery: {not: likely}}, {$LATE: true}]}

ends:
  - {network: *rejects, when: {procedure: $PROCEDURE, pdn.apn: $APN, back_off_timer_value: present}, as: nothing}
  - {network: ACTIVATE DEFAULT EPS BEARER CONTEXT REQUEST, when: {pdn.apn: $APN}, as: nothing}

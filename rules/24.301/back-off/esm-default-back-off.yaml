format: 1
id: esm-default-back-off
kind: monitor
subject: Back-off timers
include: apn-bars
title: After a lasting refusal with no timer, the UE leaves that APN alone for 12 minutes
revision: 1
source: TS 24.301 V19.6.0 6.5.1.4.3, 6.5.3.4.3, 6.5.4.4.3
notes:
  - The causes are 8, 27, 32 and 33 for a PDN connection, and 32 and 33 for bearer resources. Cause 66 bars the APN
    until switch-off, of which the same 12 minutes are watched. A reject inside an attach is left to T3411.
can_be_wrong:
  - The home operator may have configured another time, and UEs before Release 12 have none. No tap shows either, so
    this is never more than suspect.
  - A UE rightly ignores the network's message if its MAC is wrong, and without keys such a message looks good.

parameters:
  SM_RetryWaitTime: {default: 12min, about: as configured in the UE}

steps:
  - step: reject
    network: &rejects
      - PDN CONNECTIVITY REJECT
      - BEARER RESOURCE ALLOCATION REJECT
      - BEARER RESOURCE MODIFICATION REJECT
    when:
      any: [{esm_cause: [32, 33]}, {esm_cause: [8, 27, 66], procedure: pdn-connectivity}]
      back_off_timer_value: absent
      in_attach: false
      transaction.answers: true
      transaction.emergency: {not: true}
    contents: {esm_cause: $CAUSE, procedure: $PROCEDURE, pdn.apn: $APN, ue.plmn_changes: $PLMN}
  - step: back-off
    forbid: [PDN CONNECTIVITY REQUEST, BEARER RESOURCE ALLOCATION REQUEST, BEARER RESOURCE MODIFICATION REQUEST]
    called: request
    derive: barred session request
    when: {procedure: $PROCEDURE, pdn.apn: $APN, ue.plmn_changes: $PLMN}
    before: SM_RetryWaitTime
    late: nothing
    reason: "the UE asked for the same APN again after ESM cause #{$CAUSE}: {details}"
    suspect: the operator has configured a shorter wait, or the UE is of a release that has none

ends:
  - {network: *rejects, when: {procedure: $PROCEDURE, pdn.apn: $APN}, as: nothing}
  - {network: ACTIVATE DEFAULT EPS BEARER CONTEXT REQUEST, when: {pdn.apn: $APN}, as: nothing}
  - {ue: ATTACH REQUEST, as: nothing}

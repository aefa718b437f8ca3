format: 1
id: pdn-type
kind: monitor
subject: Back-off timers
include: apn-bars
title: A UE that has been told which PDN type an APN allows does not ask for another
revision: 1
source: TS 24.301 V19.6.0 6.5.1.4.3
notes:
  - The causes are 50, 51, 57, 58 and 61. The bar holds in that PLMN until switch-off.
can_be_wrong:
  - The clause bars only automatic requests, and no tap shows what the user did, so this is never more than suspect.
  - A UE rightly ignores the network's message if its MAC is wrong, and without keys such a message looks good.

parameters:
  watch_time: {default: 2h, about: how long a UE is watched after a reject}

steps:
  - step: reject
    network: PDN CONNECTIVITY REJECT
    when: {esm_cause: [50, 51, 57, 58, 61], transaction.answers: true}
    contents: {esm_cause: $CAUSE, pdn.apn: $APN, ue.plmn_changes: $PLMN}
  - step: barred
    forbid: [PDN CONNECTIVITY REQUEST, ESM INFORMATION RESPONSE]
    called: request for another PDN type
    derive: barred session request
    when:
      pdn.apn: $APN
      ue.plmn_changes: $PLMN
      not:
        - {$CAUSE: 50, pdn.type: 1}
        - {$CAUSE: 51, pdn.type: 2}
        - {$CAUSE: 57, pdn.type: 3}
        - {$CAUSE: 58, pdn.type: 5}
        - {$CAUSE: 61, pdn.type: 6}
    before: watch_time
    late: nothing
    reason: >-
      the UE asked for PDN type {pdn.type} on an APN for which frame {frame} had ruled it out with cause #{$CAUSE}
    suspect: the user asked for the connection, or the UE was switched off and on

ends:
  - {network: PDN CONNECTIVITY REJECT, when: {esm_cause: [50, 51, 57, 58, 61], pdn.apn: $APN}, as: nothing}
  - {network: ACTIVATE DEFAULT EPS BEARER CONTEXT REQUEST, when: {pdn.apn: $APN}, as: pass}

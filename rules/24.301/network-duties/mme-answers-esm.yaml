format: 1
id: mme-answers-esm
kind: monitor
party: network
subject: Duties of the network
include: network-resends
title: The network answers the UE's ESM request
revision: 1
source: TS 24.301 V19.6.0 6.5.1.3, 6.5.1.4, 6.5.2.3, 6.5.2.4, 6.5.3.3, 6.5.3.4, 6.5.4.3, 6.5.4.4
notes:
  - It fails once the UE has sent its request three times. A release or a colliding procedure of the network ends the
    watch.
can_be_wrong:
  - The network ignores a request that fails its integrity check, and without keys that cannot be seen.
  - A test system leaves requests unanswered on purpose.

parameters:
  esm_answer_time: {default: 5s, about: how long the network may still take after the third transmission}

steps:
  - step: request
    ue: &requests
      - PDN CONNECTIVITY REQUEST
      - PDN DISCONNECT REQUEST
      - BEARER RESOURCE ALLOCATION REQUEST
      - BEARER RESOURCE MODIFICATION REQUEST
    when: {in_attach: false, not: {repeat: {is: known, not: false}}}
    contents: {pti: $PTI, procedure: $PROCEDURE, tap: $TAP, network.heard: $HEARD}
  - steps: [resend 1, resend 2]
    ue: *requests
    called: resend
    when: {pti: $PTI, procedure: $PROCEDURE}
    not_before: 5s
    early: nothing
    late: nothing
  - step: answer
    network: any
    called: answer
    when: {pti: $PTI}
    within: esm_answer_time
    reason: >-
      the network answered none of three transmissions of the UE's {$PROCEDURE} request, the third at frame {frame}
    suspect: the request never reached the network, or the capture holds only one direction
    suspect_if: {any: [{$TAP: {not: s1}}, {$HEARD: false}]}

ends:
  - {network: any, when: {pti: $PTI}, as: pass}
  # 6.4.3.6 c and 6.4.4.5 b: the network goes on with its own procedure.
  - network: [MODIFY EPS BEARER CONTEXT REQUEST, DEACTIVATE EPS BEARER CONTEXT REQUEST]
    when: {$PROCEDURE: {not: pdn-connectivity}}
    as: nothing
  - {ue: [MODIFY EPS BEARER CONTEXT ACCEPT, DEACTIVATE EPS BEARER CONTEXT ACCEPT], as: nothing}
  - {network: [EMM STATUS, ESM STATUS], as: nothing}

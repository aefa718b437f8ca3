format: 1
id: mme-answers-esm
kind: monitor
party: network
subject: Duties of the network
include: network-resends
title: The network answers the UE's ESM request
revision: 2
source: TS 24.301 V19.6.0 6.5.1.3, 6.5.1.4, 6.5.2.3, 6.5.2.4, 6.5.3.3, 6.5.3.4, 6.5.4.3, 6.5.4.4
notes:
  - It fails once the UE has sent its request three times, with one PTI or with a new one each time. A release or a
    colliding procedure of the network ends the watch.
can_be_wrong:
  - The network ignores a request that fails its integrity check, and without keys that cannot be seen.
  - A test system leaves requests unanswered on purpose.

parameters:
  esm_answer_time: {default: 5s, about: how long the network may still take after the third transmission}

steps:
  - one_of:
      - steps:
          - step: third request
            ue: &requests
              - PDN CONNECTIVITY REQUEST
              - PDN DISCONNECT REQUEST
              - BEARER RESOURCE ALLOCATION REQUEST
              - BEARER RESOURCE MODIFICATION REQUEST
            when:
              all: &first [{in_attach: false, not: {repeat: {is: known, not: false}}}]
              transaction.unanswered: {is: known, min: 2, max: 2}
            contents: {pti: $PTI, procedure: $PROCEDURE, pdn.apn: $APN, tap: $TAP, network.heard: $HEARD}
          - step: answer
            network: any
            called: answer
            when: {any: [{pti: $PTI}, {pti: 1..254, pdn.apn: $APN}]}
            within: esm_answer_time
            reason: the network answered none of the UE's three {$PROCEDURE} requests, the third at frame {frame}
            suspect: &lost the request never reached the network, or the capture holds only one direction
            suspect_if: &unsure {any: [{$TAP: {not: s1}}, {$HEARD: false}]}
      - steps:
          - step: request
            ue: *requests
            when: {all: *first}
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
              the network answered none of three transmissions of the UE's {$PROCEDURE} request, the third at frame
              {frame}
            suspect: *lost
            suspect_if: *unsure

ends:
  - {network: any, when: {pti: $PTI}, as: pass}
  # 6.4.3.6 c and 6.4.4.5 b: the network goes on with its own procedure.
  - network: [MODIFY EPS BEARER CONTEXT REQUEST, DEACTIVATE EPS BEARER CONTEXT REQUEST]
    when: {$PROCEDURE: {not: pdn-connectivity}}
    as: nothing
  - {ue: [MODIFY EPS BEARER CONTEXT ACCEPT, DEACTIVATE EPS BEARER CONTEXT ACCEPT], as: nothing}
  - {network: [EMM STATUS, ESM STATUS], as: nothing}

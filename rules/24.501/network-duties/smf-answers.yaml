format: 1
id: smf-answers
kind: monitor
system: 5gs
party: network
subject: "5G: duties of the network"
include: 5g-resends
title: The network answers a 5GSM request that the UE keeps sending
revision: 2
source: TS 24.501 V19.1.1 5.4.5.2.5, 6.4.1.3, 6.4.1.4, 6.4.2.3, 6.4.2.4, 6.4.3.3, 6.4.3.4
notes:
  - An AMF that cannot forward the request answers by returning it.
  - Three requests for the same DNN and slice count too, if the UE takes a new PTI for each.
can_be_wrong:
  - The specification sets the network no time, so only three unanswered transmissions count.

parameters:
  session_answer_time: {default: 5s, about: how long the network may still take after the third transmission}

steps:
  - one_of:
      - steps:
          - step: third request
            ue: &requests
              [PDU SESSION ESTABLISHMENT REQUEST, PDU SESSION MODIFICATION REQUEST, PDU SESSION RELEASE REQUEST]
            when: {transaction.unanswered: {is: known, min: 2, max: 2}, not: {repeat: {is: known, not: false}}}
            contents:
              {procedure: $PROCEDURE, session.id: $SESSION, session.target: $TARGET, tap: $TAP, network.heard: $HEARD}
          - step: answer
            network: any
            called: answer
            when: {any: [{session.id: $SESSION}, {session.id: present, session.target: $TARGET}]}
            within: session_answer_time
            reason: the network answered none of the UE's three {$PROCEDURE} requests, the third at frame {frame}
            suspect: &lost the request never reached the network, or the capture holds only one direction
            suspect_if: &unsure {any: [{$TAP: nas}, {$HEARD: false}]}
      - steps:
          - step: resend 1
            ue: *requests
            when: {repeat: {is: known, not: false}}
            contents: {pti: $PTI, procedure: $PROCEDURE, session.id: $SESSION, tap: $TAP, network.heard: $HEARD}
          - step: resend 2
            ue: *requests
            called: resend
            when: {pti: $PTI, procedure: $PROCEDURE}
            not_before: 5s
            early: nothing
            late: nothing
            within: 30s
          - step: answer
            network: any
            called: answer
            when: {session.id: $SESSION}
            within: session_answer_time
            reason: >-
              the network answered none of three transmissions of the UE's {$PROCEDURE} request, the third at frame
              {frame}
            suspect: *lost
            suspect_if: *unsure

ends:
  - {network: any, when: {session.id: $SESSION}, as: pass}

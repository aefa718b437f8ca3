format: 1
id: T3460
kind: monitor
party: network
include: network-resends
title: The network resends an unanswered authentication or security mode request four times, on time
revision: 1
source: TS 24.301 V19.6.0 5.4.2.7 b, 5.4.3.7 b
can_be_wrong:
  - Many cores are configured with other timers or counts, or give up early.

parameters:
  T3460: {normal: 6s, ce: 24s, nb: 246s}

steps:
  - step: request
    network: [AUTHENTICATION REQUEST, SECURITY MODE COMMAND]
    derive: first transmission
    when: {ue.heard: true}
    contents: {procedure: $PROCEDURE, rand: $RAND}
  - steps: [resend 1, resend 2, resend 3, resend 4]
    network: [AUTHENTICATION REQUEST, SECURITY MODE COMMAND]
    when: {procedure: $PROCEDURE, rand: $RAND}
    after: T3460
    due_if: {$REPEAT: false, $TAP: {not: nas}}
  - step: give up
    forbid: [AUTHENTICATION REQUEST, SECURITY MODE COMMAND]
    when: {procedure: $PROCEDURE, rand: $RAND}
    within: T3460

ends:
  - ue: [AUTHENTICATION RESPONSE, AUTHENTICATION FAILURE, SECURITY MODE COMPLETE, SECURITY MODE REJECT]
    as: pass
  # A new challenge is no resend.
  - network: [AUTHENTICATION REQUEST, SECURITY MODE COMMAND]
    as: nothing

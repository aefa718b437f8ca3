format: 1
id: T3470
kind: monitor
party: network
include: network-resends
title: The network resends an unanswered IDENTITY REQUEST four times, on time
revision: 1
source: TS 24.301 V19.6.0 5.4.4.6 b
can_be_wrong:
  - Many cores are configured with other timers or counts, or give up early.

parameters:
  T3470: {normal: 6s, ce: 24s, nb: 246s}

steps:
  - step: request
    network: IDENTITY REQUEST
    derive: first transmission
    when: {ue.heard: true}
    contents: {identity_type: $TYPE}
  - steps: [resend 1, resend 2, resend 3, resend 4]
    network: IDENTITY REQUEST
    when: {identity_type: $TYPE}
    after: T3470
    due_if: {$REPEAT: false, $TAP: {not: nas}}
  - step: give up
    forbid: IDENTITY REQUEST
    when: {identity_type: $TYPE}
    within: T3470

ends:
  - ue: IDENTITY RESPONSE
    as: pass

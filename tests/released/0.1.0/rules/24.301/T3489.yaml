format: 1
id: T3489
kind: monitor
party: network
include: network-resends
title: The network resends an unanswered ESM INFORMATION REQUEST twice, on time
revision: 1
source: TS 24.301 V19.6.0 6.6.1.2.6 a
can_be_wrong:
  - Many cores are configured with other timers or counts, or give up early.

parameters:
  T3489: {normal: 4s, ce: 12s, nb: 184s}

steps:
  - step: request
    network: ESM INFORMATION REQUEST
    derive: first transmission
    when: {ue.heard: true}
    contents: {pti: $PTI}
  - steps: [resend 1, resend 2]
    network: ESM INFORMATION REQUEST
    when: {pti: $PTI}
    after: T3489
    due_if: {$REPEAT: false, $TAP: {not: nas}}
  - step: give up
    forbid: ESM INFORMATION REQUEST
    when: {pti: $PTI}
    within: T3489

ends:
  - ue: ESM INFORMATION RESPONSE
    as: pass
  - network: [ATTACH ACCEPT, PDN CONNECTIVITY REJECT]
    as: nothing

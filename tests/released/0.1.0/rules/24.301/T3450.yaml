format: 1
id: T3450
kind: monitor
party: network
include: network-resends
title: The network resends an unanswered new GUTI or attach accept four times, on time
revision: 1
source: TS 24.301 V19.6.0 5.4.1.6 b, 5.5.1.2.7 c, 5.5.3.2.7 c
can_be_wrong:
  - Many cores are configured with other timers or counts, or give up early.

parameters:
  T3450: {normal: 6s, ce: 18s, nb: 246s}

steps:
  - step: request
    network: [ATTACH ACCEPT, TRACKING AREA UPDATE ACCEPT, GUTI REALLOCATION COMMAND]
    when:
      # The first transmission of an accept is the one that closes the UE's request.
      any:
        - {procedure: attach, ue.procedure: attach}
        - {procedure: tracking-area-update, ue.procedure: tracking-area-update, guti: present}
        - {procedure: guti-reallocation, repeat: {is: known, not: true}}
    contents: {procedure: $PROCEDURE, tap: $TAP}
  - steps: [resend 1, resend 2, resend 3, resend 4]
    network: [ATTACH ACCEPT, TRACKING AREA UPDATE ACCEPT, GUTI REALLOCATION COMMAND]
    when: {procedure: $PROCEDURE}
    after: T3450
    due_if: {$TAP: {not: nas}}
  - step: give up
    forbid: [ATTACH ACCEPT, TRACKING AREA UPDATE ACCEPT, GUTI REALLOCATION COMMAND]
    when: {procedure: $PROCEDURE}
    within: T3450

ends:
  - ue: [ATTACH COMPLETE, TRACKING AREA UPDATE COMPLETE, GUTI REALLOCATION COMPLETE]
    as: pass

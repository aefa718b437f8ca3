format: 1
id: T3450
kind: monitor
party: network
subject: Resends by the network
include: network-resends
title: The network resends an unanswered attach accept or new identity four times, on time
revision: 2
source: TS 24.301 V19.6.0 5.4.1.6 b, 5.5.1.2.7 c, 5.5.3.2.7 c, 5.5.3.3.4
notes:
  - The watch begins at the first resend, or at a release that comes in place of it.
can_be_wrong:
  - Many cores are configured with other timers or counts, or give up early.

parameters:
  T3450: {normal: 6s, ce: 18s, nb: 246s}

steps:
  - one_of:
      - steps:
          - step: resend 1
            network: &request [ATTACH ACCEPT, TRACKING AREA UPDATE ACCEPT, GUTI REALLOCATION COMMAND]
            when: {network.resend: 1, ue.heard: true}
            from: network.first_transmission
            after: T3450
            contents: {asks_for: $WHICH, network.transmissions: $SENT, tap: $TAP}
            reason: &reason "the network did not keep to T3450 in resending its unanswered accept or GUTI: {details}"
          - steps: [resend 2, resend 3, resend 4]
            network: *request
            when: &same {asks_for: $WHICH}
            after: T3450
            due_if: {$SENT: 1, $TAP: {not: nas}}
            reason: *reason
          - step: give up
            forbid: *request
            when: *same
            within: T3450
            reason: the network sent its accept or GUTI more than five times
      - steps:
          - step: release
            network: RRCConnectionRelease
            derive: giving up
            when: {network.awaits: [attach-completion, guti-reallocation]}
            from: network.last_transmission
            not_before: T3450
            early: nothing
            reason: >-
              the network released the connection {elapsed} after frame {frame}, having sent its unanswered accept or
              GUTI only {network.transmissions} of five times
      - steps:
          - step: release
            network: RRCConnectionRelease
            derive: no resend
            when: {network.awaits: [attach-completion, guti-reallocation]}
            from: network.first_transmission
            within: T3450
            reason: the network never resent its accept or GUTI of frame {frame}, which went unanswered for {elapsed}

ends:
  - {ue: [ATTACH COMPLETE, TRACKING AREA UPDATE COMPLETE, GUTI REALLOCATION COMPLETE], as: pass}

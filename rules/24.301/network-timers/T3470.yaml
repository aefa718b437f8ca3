format: 1
id: T3470
kind: monitor
party: network
subject: Resends by the network
include: network-resends
title: The network resends an unanswered IDENTITY REQUEST four times, on time
revision: 2
source: TS 24.301 V19.6.0 5.4.4.6 b
notes:
  - The watch begins at the first resend, or at a release that comes in place of it.
can_be_wrong:
  - Many cores are configured with other timers or counts, or give up early.

parameters:
  T3470: {normal: 6s, ce: 24s, nb: 246s}

steps:
  - one_of:
      - steps:
          - step: resend 1
            network: &request IDENTITY REQUEST
            when: {network.resend: 1, ue.heard: true}
            from: network.first_transmission
            after: T3470
            contents: {identity_type: $WHICH, network.transmissions: $SENT, tap: $TAP}
            reason: &reason "the network did not keep to T3470 in resending its unanswered request: {details}"
          - steps: [resend 2, resend 3, resend 4]
            network: *request
            when: &same {identity_type: $WHICH}
            after: T3470
            due_if: {$SENT: 1, $TAP: {not: nas}}
            reason: *reason
          - step: give up
            forbid: *request
            when: *same
            within: T3470
            reason: the network sent its request more than five times
      - steps:
          - step: release
            network: RRCConnectionRelease
            derive: giving up
            when: {network.awaits: identification}
            from: network.last_transmission
            not_before: T3470
            early: nothing
            reason: >-
              the network released the connection {elapsed} after frame {frame}, having sent its unanswered request only
              {network.transmissions} of five times
      - steps:
          - step: release
            network: RRCConnectionRelease
            derive: no resend
            when: {network.awaits: identification}
            from: network.first_transmission
            within: T3470
            reason: the network never resent its request of frame {frame}, which went unanswered for {elapsed}

ends:
  - {ue: IDENTITY RESPONSE, when: {discarded: [absent, present]}, as: pass}
  # The network has gone on without this identity.
  - {network: [IDENTITY REQUEST, AUTHENTICATION REQUEST, SECURITY MODE COMMAND], as: nothing}

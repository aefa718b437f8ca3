format: 1
id: T3422
kind: monitor
party: network
subject: Resends by the network
include: network-resends
title: The network resends an unanswered DETACH REQUEST four times, on time
revision: 1
source: TS 24.301 V19.6.0 5.5.2.3.5 a
can_be_wrong:
  - Many cores are configured with other timers or counts, or give up early.

parameters:
  T3422: {normal: 6s, ce: 24s, nb: 246s}

steps:
  - one_of:
      - steps:
          - step: request
            network: &request DETACH REQUEST
            derive: first transmission
            when: {ue.heard: true}
            contents: {digest: $DIGEST}
          - steps: [resend 1, resend 2, resend 3, resend 4]
            network: *request
            when: {digest: $DIGEST}
            after: T3422
            due_if: {$REPEAT: false, $TAP: {not: nas}}
            reason: "the network did not keep to T3422 in resending its unanswered DETACH REQUEST: {details}"
          - step: give up
            forbid: *request
            when: {digest: $DIGEST}
            within: T3422
            reason: the network sent its DETACH REQUEST more than five times
      - steps:
          - step: release
            network: RRCConnectionRelease
            derive: giving up
            when: {network.awaits: detach}
            from: network.last_transmission
            not_before: T3422
            early: nothing
            reason: >-
              the network released the connection {elapsed} after frame {frame}, having sent its unanswered DETACH
              REQUEST only {network.transmissions} of five times

ends:
  - {ue: DETACH ACCEPT, when: {discarded: [absent, present]}, as: pass}

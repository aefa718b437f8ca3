format: 1
id: T3522
kind: monitor
system: 5gs
party: network
subject: "5G: resends by the network"
include: 5g-resends
title: The network resends an unanswered DEREGISTRATION REQUEST four times, on time
revision: 1
source: TS 24.501 V19.1.1 5.5.2.3.5 a
notes:
  - The watch begins at the first resend, or at a release that comes in place of it.
can_be_wrong:
  - Many cores are configured with other timers or counts, or give up early.

parameters:
  T3522: {normal: 6s, ce: 24s, nb: 246s}

steps:
  - one_of:
      - steps:
          - step: resend 1
            network: &request DEREGISTRATION REQUEST
            when: {network.resend: 1, ue.heard: true}
            from: network.first_transmission
            after: T3522
            contents: {asks_for: $WHICH, network.transmissions: $SENT, tap: $TAP}
            reason: &reason "the network did not keep to T3522 in resending its unanswered message: {details}"
          - steps: [resend 2, resend 3, resend 4]
            network: *request
            when: &same {asks_for: $WHICH, network.resend: present}
            after: T3522
            due_if: {$SENT: 1, $TAP: {not: nas}}
            reason: *reason
          - step: give up
            forbid: *request
            when: *same
            within: T3522
            reason: the network sent {message} more than five times
      - steps:
          - step: release
            network: RRCConnectionRelease
            when: {network.awaits: deregistration, rrc.released_by_core: true}
            contents: {network.transmissions: {min: 5}}
            from: network.last_transmission
            not_before: T3522
            early: nothing
            reason: >-
              the network released the connection {elapsed} after frame {frame}, having sent its unanswered message only
              {network.transmissions} of five times

ends:
  - ue: DEREGISTRATION ACCEPT
    as: pass
  # Another message of this kind is no resend.
  - {network: *request, as: nothing}

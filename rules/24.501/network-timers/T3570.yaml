format: 1
id: T3570
kind: monitor
system: 5gs
party: network
subject: "5G: resends by the network"
include: 5g-resends
title: The network resends an unanswered IDENTITY REQUEST four times, on time
revision: 1
source: TS 24.501 V19.1.1 5.4.3.6 b
notes:
  - The watch begins at the first resend, or at a release that comes in place of it.
can_be_wrong:
  - Many cores are configured with other timers or counts, or give up early.

parameters:
  T3570: {normal: 6s, ce: 24s, nb: 246s}

steps:
  - one_of:
      - steps:
          - step: resend 1
            network: &request IDENTITY REQUEST
            when: {network.resend: 1, ue.heard: true}
            from: network.first_transmission
            after: T3570
            contents: {asks_for: $WHICH, network.transmissions: $SENT, tap: $TAP}
            reason: &reason "the network did not keep to T3570 in resending its unanswered message: {details}"
          - steps: [resend 2, resend 3, resend 4]
            network: *request
            when: &same {asks_for: $WHICH, network.resend: present}
            after: T3570
            due_if: {$SENT: 1, $TAP: {not: nas}}
            reason: *reason
          - step: give up
            forbid: *request
            when: *same
            within: T3570
            reason: the network sent {message} more than five times
      - steps:
          - step: release
            network: RRCConnectionRelease
            when: {network.awaits: identification, rrc.released_by_core: true}
            contents: {network.transmissions: {min: 5}}
            from: network.last_transmission
            not_before: T3570
            early: nothing
            reason: >-
              the network released the connection {elapsed} after frame {frame}, having sent its unanswered message only
              {network.transmissions} of five times

ends:
  - ue: IDENTITY RESPONSE
    as: pass
  # Another message of this kind is no resend.
  - {network: *request, as: nothing}

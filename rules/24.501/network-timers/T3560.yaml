format: 1
id: T3560
kind: monitor
system: 5gs
party: network
subject: "5G: resends by the network"
include: 5g-resends
title: The network resends an unanswered challenge or SECURITY MODE COMMAND four times, on time
revision: 1
source: TS 24.501 V19.1.1 5.4.1.2.4.5, 5.4.1.3.7 b, 5.4.2.7 b
notes:
  - The watch begins at the first resend, or at a release that comes in place of it.
can_be_wrong:
  - Many cores are configured with other timers or counts, or give up early.

parameters:
  T3560: {normal: 6s, ce: 24s, nb: 246s}

steps:
  - one_of:
      - steps:
          - step: resend 1
            network: &request [AUTHENTICATION REQUEST, SECURITY MODE COMMAND]
            when: {network.resend: 1, ue.heard: true}
            from: network.first_transmission
            after: T3560
            contents: {asks_for: $WHICH, network.transmissions: $SENT, tap: $TAP}
            reason: &reason "the network did not keep to T3560 in resending its unanswered message: {details}"
          - steps: [resend 2, resend 3, resend 4]
            network: *request
            when: &same {asks_for: $WHICH, network.resend: present}
            after: T3560
            due_if: {$SENT: 1, $TAP: {not: nas}}
            reason: *reason
          - step: give up
            forbid: *request
            when: *same
            within: T3560
            reason: the network sent {message} more than five times
      - steps:
          - step: release
            network: RRCConnectionRelease
            when: {network.awaits: [authentication, security-mode], rrc.released_by_core: true}
            contents: {network.transmissions: {min: 5}}
            from: network.last_transmission
            not_before: T3560
            early: nothing
            reason: >-
              the network released the connection {elapsed} after frame {frame}, having sent its unanswered message only
              {network.transmissions} of five times

ends:
  - ue: [AUTHENTICATION RESPONSE, AUTHENTICATION FAILURE, SECURITY MODE COMPLETE, SECURITY MODE REJECT]
    as: pass
  # Another message of this kind is no resend.
  - {network: *request, as: nothing}

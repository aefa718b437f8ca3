format: 1
id: T3460
kind: monitor
party: network
subject: Resends by the network
include: network-resends
title: The network resends an unanswered authentication or security mode request four times, on time
revision: 2
source: TS 24.301 V19.6.0 5.4.2.7 b, 5.4.3.7 b
notes:
  - The watch begins at the first resend, or at a release that comes in place of it.
can_be_wrong:
  - Many cores are configured with other timers or counts, or give up early.

parameters:
  T3460: {normal: 6s, ce: 24s, nb: 246s}

steps:
  - one_of:
      - steps:
          - step: resend 1
            network: &request [AUTHENTICATION REQUEST, SECURITY MODE COMMAND]
            when: {network.resend: 1, ue.heard: true}
            from: network.first_transmission
            after: T3460
            contents: {digest: $WHICH, network.transmissions: $SENT, tap: $TAP}
            reason: &reason "the network did not keep to T3460 in resending its unanswered request: {details}"
          - steps: [resend 2, resend 3, resend 4]
            network: *request
            when: &same {digest: $WHICH}
            after: T3460
            due_if: {$SENT: 1, $TAP: {not: nas}}
            reason: *reason
          - step: give up
            forbid: *request
            when: *same
            within: T3460
            reason: the network sent its request more than five times
      - steps:
          - step: release
            network: RRCConnectionRelease
            derive: giving up
            when: {network.awaits: [authentication, security-mode]}
            from: network.last_transmission
            not_before: T3460
            early: nothing
            reason: >-
              the network released the connection {elapsed} after frame {frame}, having sent its unanswered request only
              {network.transmissions} of five times
      - steps:
          - step: release
            network: RRCConnectionRelease
            derive: no resend
            when: {network.awaits: [authentication, security-mode]}
            from: network.first_transmission
            within: T3460
            reason: the network never resent its request of frame {frame}, which went unanswered for {elapsed}

ends:
  - {ue: [AUTHENTICATION RESPONSE, AUTHENTICATION FAILURE, SECURITY MODE COMPLETE, SECURITY MODE REJECT], as: pass}
  # A new challenge is no resend, and a service request aborts the command (5.4.3.7 c).
  - {network: *request, as: nothing}
  - {ue: [EXTENDED SERVICE REQUEST, CONTROL PLANE SERVICE REQUEST], as: nothing}

format: 1
id: T3489
kind: monitor
party: network
subject: Resends by the network
include: network-resends
title: The network resends an unanswered ESM INFORMATION REQUEST twice, on time
revision: 2
source: TS 24.301 V19.6.0 6.6.1.2.6 a
notes:
  - The watch begins at the first resend, or at a release that comes in place of it.
can_be_wrong:
  - Many cores are configured with other timers or counts, or give up early.

parameters:
  T3489: {normal: 4s, ce: 12s, nb: 184s}

steps:
  - one_of:
      - steps:
          - step: resend 1
            network: &request ESM INFORMATION REQUEST
            when: {network.resend: 1, ue.heard: true}
            from: network.first_transmission
            after: T3489
            contents: {pti: $WHICH, network.transmissions: $SENT, tap: $TAP}
            reason: &reason "the network did not keep to T3489 in resending its unanswered request: {details}"
          - steps: [resend 2]
            network: *request
            when: &same {pti: $WHICH}
            after: T3489
            due_if: {$SENT: 1, $TAP: {not: nas}}
            reason: *reason
          - step: give up
            forbid: *request
            when: *same
            within: T3489
            reason: the network sent its request more than three times
      - steps:
          - step: release
            network: RRCConnectionRelease
            derive: giving up
            when: {network.awaits: esm-information}
            contents: {network.transmissions: {min: 3}}
            from: network.last_transmission
            not_before: T3489
            early: nothing
            reason: >-
              the network released the connection {elapsed} after frame {frame}, having sent its unanswered request only
              {network.transmissions} of three times
      - steps:
          - step: release
            network: RRCConnectionRelease
            derive: no resend
            when: {network.awaits: esm-information}
            from: network.first_transmission
            within: T3489
            reason: the network never resent its request of frame {frame}, which went unanswered for {elapsed}

ends:
  - {ue: ESM INFORMATION RESPONSE, as: pass}
  - {network: [ATTACH ACCEPT, PDN CONNECTIVITY REJECT], as: nothing}

format: 1
id: T3486
kind: monitor
party: network
subject: Resends by the network
include: network-resends
title: The network resends an unanswered bearer modification four times, on time
revision: 2
source: TS 24.301 V19.6.0 6.4.3.6 a
can_be_wrong:
  - Many cores are configured with other timers or counts, or give up early.

parameters:
  T3486: {normal: 8s, ce: 16s, nb: 188s}

steps:
  - one_of:
      - steps:
          - step: request
            network: &request MODIFY EPS BEARER CONTEXT REQUEST
            derive: first transmission
            when: {ue.heard: true, must_be_answered: true}
            contents: {digest: $DIGEST, ebi: $EBI}
          - steps: [resend 1, resend 2, resend 3, resend 4]
            network: *request
            when: {digest: $DIGEST}
            after: T3486
            due_if: {$REPEAT: false, $TAP: {not: nas}}
            reason: "the network did not keep to T3486 in resending its unanswered modification: {details}"
          - step: give up
            forbid: *request
            when: {digest: $DIGEST}
            within: T3486
            reason: the network sent its modification more than five times
      - steps:
          - step: release
            network: RRCConnectionRelease
            derive: giving up
            when: {network.awaits: modification}
            from: network.last_transmission
            not_before: T3486
            early: nothing
            reason: >-
              the network released the connection {elapsed} after frame {frame}, having sent its unanswered modification
              only {network.transmissions} of five times

ends:
  - {ue: [MODIFY EPS BEARER CONTEXT ACCEPT, MODIFY EPS BEARER CONTEXT REJECT], when: {ebi: $EBI}, as: pass}
  # Another request for this bearer is no resend.
  - {network: *request, when: {ebi: $EBI}, as: nothing}
  - {ue: PDN DISCONNECT REQUEST, as: nothing}
  - {network: DEACTIVATE EPS BEARER CONTEXT REQUEST, as: nothing}

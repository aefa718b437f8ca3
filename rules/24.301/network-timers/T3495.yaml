format: 1
id: T3495
kind: monitor
party: network
subject: Resends by the network
include: network-resends
title: The network resends an unanswered bearer deactivation four times, on time
revision: 2
source: TS 24.301 V19.6.0 6.4.4.5 a
can_be_wrong:
  - Many cores are configured with other timers or counts, or give up early.

parameters:
  T3495: {normal: 8s, ce: 16s, nb: 188s}

steps:
  - one_of:
      - steps:
          - step: request
            network: &request DEACTIVATE EPS BEARER CONTEXT REQUEST
            derive: first transmission
            when: {ue.heard: true, must_be_answered: true}
            contents: {digest: $DIGEST, ebi: $EBI}
          - steps: [resend 1, resend 2, resend 3, resend 4]
            network: *request
            when: {digest: $DIGEST}
            after: T3495
            due_if: {$REPEAT: false, $TAP: {not: nas}}
            reason: "the network did not keep to T3495 in resending its unanswered deactivation: {details}"
          - step: give up
            forbid: *request
            when: {digest: $DIGEST}
            within: T3495
            reason: the network sent its deactivation more than five times
      - steps:
          - step: release
            network: RRCConnectionRelease
            derive: giving up
            when: {network.awaits: deactivation}
            from: network.last_transmission
            not_before: T3495
            early: nothing
            reason: >-
              the network released the connection {elapsed} after frame {frame}, having sent its unanswered deactivation
              only {network.transmissions} of five times

ends:
  - {ue: DEACTIVATE EPS BEARER CONTEXT ACCEPT, when: {ebi: $EBI}, as: pass}
  # Another request for this bearer is no resend.
  - {network: *request, when: {ebi: $EBI}, as: nothing}
  # The default bearer takes its dedicated ones with it, and a repeated request of the UE may be answered at once.
  - {network: *request, when: {not: {bearer.is_default: {is: known, not: true}}}, as: nothing}
  - {ue: [PDN DISCONNECT REQUEST, BEARER RESOURCE MODIFICATION REQUEST], as: nothing}

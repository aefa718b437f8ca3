format: 1
id: T3485
kind: monitor
party: network
subject: Resends by the network
include: network-resends
title: The network resends an unanswered bearer activation four times, on time
revision: 2
source: TS 24.301 V19.6.0 6.4.1.6 a, 6.4.2.6 a
can_be_wrong:
  - Many cores are configured with other timers or counts, or give up early.

parameters:
  T3485: {normal: 8s, ce: 16s, nb: 188s}

steps:
  - one_of:
      - steps:
          - step: request
            network: &request
              - ACTIVATE DEFAULT EPS BEARER CONTEXT REQUEST
              - ACTIVATE DEDICATED EPS BEARER CONTEXT REQUEST
            derive: first transmission
            when: {in_attach: false, ue.heard: true, must_be_answered: true}
            contents: {digest: $DIGEST, ebi: $EBI}
          - steps: [resend 1, resend 2, resend 3, resend 4]
            network: *request
            when: {digest: $DIGEST}
            after: T3485
            due_if: {$REPEAT: false, $TAP: {not: nas}}
            reason: "the network did not keep to T3485 in resending its unanswered activation: {details}"
          - step: give up
            forbid: *request
            when: {digest: $DIGEST}
            within: T3485
            reason: the network sent its activation more than five times
      - steps:
          - step: release
            network: RRCConnectionRelease
            derive: giving up
            when: {network.awaits: [default-activation, dedicated-activation]}
            from: network.last_transmission
            not_before: T3485
            early: nothing
            reason: >-
              the network released the connection {elapsed} after frame {frame}, having sent its unanswered activation
              only {network.transmissions} of five times

ends:
  - ue:
      - ACTIVATE DEFAULT EPS BEARER CONTEXT ACCEPT
      - ACTIVATE DEFAULT EPS BEARER CONTEXT REJECT
      - ACTIVATE DEDICATED EPS BEARER CONTEXT ACCEPT
      - ACTIVATE DEDICATED EPS BEARER CONTEXT REJECT
    when: {ebi: $EBI}
    as: pass
  # Another request for this bearer is no resend.
  - {network: *request, when: {ebi: $EBI}, as: nothing}
  - {ue: PDN DISCONNECT REQUEST, as: nothing}
  - {network: DEACTIVATE EPS BEARER CONTEXT REQUEST, as: nothing}
  # 6.5.1.6 a: the network answers a repeated request of the UE at once.
  - {ue: [PDN CONNECTIVITY REQUEST, BEARER RESOURCE ALLOCATION REQUEST], as: nothing}

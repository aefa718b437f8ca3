format: 1
id: T3410
kind: monitor
subject: Retries of EMM requests
title: An attach that gets no answer is tried again only after T3410 and T3411
revision: 2
source: TS 24.301 V19.6.0 5.5.1.2.6 c
can_be_wrong:
  - A radio failure lets the UE try again sooner (cases b and h), and no tap shows one. An early retry on a new
    connection is therefore only suspect.
  - A change of tracking area, which restarts the procedure, goes unseen in a modem log without system information.

parameters:
  T3410: {normal: 15s, ce: 85s, nb: 255s}
  T3411: 10s

steps:
  - step: retry
    ue: ATTACH REQUEST
    derive: unprovoked retry
    when: {attempt.end: unanswered, attempt.answered: false}
    from: attempt.request
    not_before: T3410 + T3411
    late: pass
    reason: "the UE did not wait for T3410 and T3411 before it repeated its unanswered attach: {details}"
    suspect: the radio link failed, which lets the UE try again sooner
    suspect_if: {initial: true}

format: 1
id: T3510
kind: monitor
system: 5gs
subject: "5G: retries of 5GMM requests"
title: A registration that gets no answer is tried again only after T3510 and T3511
revision: 1
source: TS 24.501 V19.1.1 5.5.1.2.7 c, 5.5.1.3.7 c
can_be_wrong:
  - A radio failure lets the UE try again sooner, and no tap shows one. An early retry on a new connection is therefore
    only suspect.
  - Many things trigger a mobility update, and a new trigger need not wait. Its early retry is only suspect too.

parameters:
  T3510: {normal: 15s, ce: 85s, nb: 255s}
  T3511: 10s

steps:
  - step: retry
    ue: REGISTRATION REQUEST
    derive: unprovoked 5G retry
    when: {attempt.end: unanswered, attempt.answered: false}
    from: attempt.request
    not_before: T3510 + T3511
    late: pass
    reason: "the UE did not wait for T3510 and T3511 before it repeated its unanswered registration: {details}"
    suspect: the radio link failed, or something new has triggered the registration
    suspect_if: {any: [{initial: true}, {registration_type: 2}]}

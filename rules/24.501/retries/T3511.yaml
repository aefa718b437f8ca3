format: 1
id: T3511
kind: monitor
system: 5gs
subject: "5G: retries of 5GMM requests"
title: A registration that a release or a reject has ended is tried again only after T3511
revision: 1
source: TS 24.501 V19.1.1 5.5.1.2.7 d and e, 5.5.1.3.7 d and e
notes:
  - The rejects that count are those whose cause has no handling of its own, such as 111, and 22 with no timer.
can_be_wrong:
  - Many things trigger a mobility update, and a new trigger need not wait. Its early retry is only suspect.
  - A simulated UE can be restarted within a second, which looks like an early retry.

parameters:
  T3511: 10s

steps:
  - step: retry
    ue: REGISTRATION REQUEST
    derive: unprovoked 5G retry
    when:
      attempt.end: [released, rejected]
      # After the fifth failure T3502 runs in place of T3511, and a tap need not have shown all five.
      not: {ue.t3502: {is: known, max: 9s}}
    from: attempt.failure
    not_before: T3511
    late: pass
    reason: "the UE did not wait for T3511 after its registration failed: {details}"
    suspect: >-
      the UE was switched off and on, never got the reject, had a new reason to register, or shares its identity with
      another
    suspect_if:
      any:
        - attempt.pause: {min: 5s}  # No UE restarts and finds its cell in less.
        - registration_type: 2
        # An AMF breaks off a registration when a second UE with the same identity turns up, as in load tests.
        - {attempt.end: released, attempt.answered: true}
        - {attempt.end: rejected, reject.delivery: doubtful}
        - {any: [{attempt.failures: 5}, {ue.history_lost: true}], not: {ue.t3502: known}}

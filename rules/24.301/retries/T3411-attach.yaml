format: 1
id: T3411-attach
kind: monitor
subject: Retries of EMM requests
title: An attach that a release or a reject has ended is tried again only after T3411
revision: 2
source: TS 24.301 V19.6.0 5.5.1.2.6 b and d
notes:
  - The rejects that count are those whose cause has no handling of its own, such as 17 and 111, and 22 with no timer.
  - After cause 19 the UE may try another APN or PDN type at once, so such a retry is not judged.
can_be_wrong:
  - A change of tracking area, which restarts the procedure, goes unseen in a modem log without system information.
  - A UE that is configured for faster service recovery, or with a MinRetryTimer, may try again sooner.

parameters:
  T3411: 10s

steps:
  - step: retry
    ue: ATTACH REQUEST
    derive: unprovoked retry
    when:
      attempt.end: [released, rejected]
      # After the fifth failure T3402 runs in place of T3411, and a tap need not have shown all five.
      not: {ue.t3402: {is: known, max: 9s}}
    from: attempt.failure
    not_before: T3411
    late: pass
    reason: "the UE did not wait for T3411 after its attach failed: {details}"
    suspect: >-
      the UE was switched off and on, had a call or SMS to send over a combined attach, never got the reject, or was
      given another time that the capture does not show
    suspect_if:
      any:
        - attempt.pause: {min: 5s}  # No UE restarts and finds its cell in less.
        - eps_attach_type: 2
        - {attempt.end: rejected, reject.delivery: doubtful}
        - {any: [{attempt.failures: 5}, {ue.history_lost: true}], not: {ue.t3402: known}}
        - {attempt.end: released, tap: s1, any: [{ue.low_priority: true}, {ue.nb_iot: {is: known, not: false}}]}

format: 1
id: T3402-attach
kind: monitor
subject: Retries of EMM requests
title: After five failed attach attempts the UE waits for T3402
revision: 2
source: TS 24.301 V19.6.0 5.3.6, 5.5.1.2.6
notes:
  - An attempt has failed if it got no answer, was released, or was rejected with a cause that has no handling of its
    own.
can_be_wrong:
  - A change of tracking area, which resets the counter, goes unseen in a modem log without system information.
  - A UE that is configured for faster service recovery may try again while T3402 runs.

parameters:
  T3402: {default: 12min, about: unless the network gives a value}

steps:
  - one_of:
      - steps:
          - step: attempt 6
            ue: ATTACH REQUEST
            derive: unprovoked retry
            when: {attempt.failures: 5, not: {ue.t3402: {is: known, min: 0s}}}
            from: attempt.failure
            not_before: T3402
            late: pass
            reason: &reason "the UE did not wait for T3402 after five failed attach attempts: {details}"
            suspect: &innocent the UE was switched off and on, or holds a shorter T3402 that the capture does not show
      - steps:
          - step: attempt 6
            ue: ATTACH REQUEST
            derive: unprovoked retry
            when: {attempt.failures: 5, ue.t3402: $T3402-GIVEN}
            from: attempt.failure
            not_before: $T3402-GIVEN
            late: pass
            reason: *reason
            suspect: *innocent

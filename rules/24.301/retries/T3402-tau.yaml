format: 1
id: T3402-tau
kind: monitor
subject: Retries of EMM requests
title: After five failed update attempts the UE waits for T3402
revision: 2
source: TS 24.301 V19.6.0 5.3.6, 5.5.3.2.6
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
            ue: TRACKING AREA UPDATE REQUEST
            derive: unprovoked retry
            when: {attempt.failures: 5, not: {ue.t3402: {is: known, min: 0s}}}
            from: attempt.failure
            not_before: T3402
            late: pass
            reason: &reason "the UE did not wait for T3402 after five failed update attempts: {details}"
            suspect: &innocent >-
              the UE holds a shorter T3402 from before the capture, or had a call or SMS to send over a combined update
            suspect_if: &unclear {any: [{not: {ue.t3402: known}}, {eps_update_type.value: [1, 2]}]}
      - steps:
          - step: attempt 6
            ue: TRACKING AREA UPDATE REQUEST
            derive: unprovoked retry
            when: {attempt.failures: 5, ue.t3402: $T3402-GIVEN}
            from: attempt.failure
            not_before: $T3402-GIVEN
            late: pass
            reason: *reason
            suspect: *innocent
            suspect_if: *unclear

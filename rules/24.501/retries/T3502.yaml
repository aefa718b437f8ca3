format: 1
id: T3502
kind: monitor
system: 5gs
subject: "5G: retries of 5GMM requests"
title: After five failed registration attempts, or a protocol error, the UE waits for T3502
revision: 1
source: TS 24.501 V19.1.1 5.3.8, 5.5.1.2.7, 5.5.1.3.7
notes:
  - The causes 95, 96, 97, 99 and 111 should set the attempt counter to five. A retry before T3511 is left to the
    monitor of that timer.
can_be_wrong:
  - Switching the UE off and on resets the counter, and no tap shows that, so this is never more than suspect.

parameters:
  T3502: {default: 12min, about: unless the network gives a shorter value}

steps:
  - step: retry
    ue: REGISTRATION REQUEST
    derive: unprovoked 5G retry
    when:
      any: [{attempt.failures: 5}, {attempt.cause: [95, 96, 97, 99, 111]}]
      attempt.pause: {min: 9s}
      ue.t3502: $GIVEN
    from: attempt.failure
    not_before: T3502
    at_most: $GIVEN
    late: pass
    reason: >-
      the UE did not wait for T3502 after five failed attempts, or after a reject for a protocol error: {details}
    suspect: >-
      the UE was switched off and on, holds a shorter T3502 that the capture does not show, or does not follow the
      recommendation on protocol errors

format: 1
id: T3402-protocol-error
kind: monitor
subject: Retries of EMM requests
title: After a reject for a protocol error the UE waits for T3402
revision: 1
source: TS 24.301 V19.6.0 5.5.1.2.6 d, 5.5.3.2.6 d
notes:
  - The causes 95, 96, 97, 99 and 111 should set the attempt counter to five. A retry before T3411 is left to the
    monitors of that timer.
can_be_wrong:
  - The clause only recommends this, so it is never more than suspect.

parameters:
  T3402: {default: 12min, about: unless the network gives a shorter value}

steps:
  - step: retry
    ue: [ATTACH REQUEST, TRACKING AREA UPDATE REQUEST]
    derive: unprovoked retry
    when:
      attempt.cause: [95, 96, 97, 99, 111]
      attempt.failures: {max: 4}
      attempt.pause: {min: 9s}
      ue.t3402: $GIVEN
    from: attempt.failure
    not_before: T3402
    at_most: $GIVEN
    late: pass
    reason: "the UE did not wait for T3402 after a reject with cause #{attempt.cause}: {details}"
    suspect: the UE was switched off and on, or does not follow this recommendation

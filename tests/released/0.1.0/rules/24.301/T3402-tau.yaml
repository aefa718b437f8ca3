format: 1
id: T3402-tau
kind: monitor
include: retries
title: After five failed TAU attempts the UE waits for T3402
revision: 1
source: TS 24.301 V19.6.0 5.5.3.2.6
can_be_wrong:
  - A UE that is switched off and on, or given its USIM anew, starts afresh without a word.
  - A change of tracking area, which restarts the procedure, goes unseen in a modem log without system information.
  - The UE may hold a shorter T3402 that a network gave it before the capture began.

parameters:
  T3430: {normal: 15s, ce: 77s, nb: 255s}
  T3411: 10s
  T3402: 12min

steps:
  - step: attempt 1
    ue: TRACKING AREA UPDATE REQUEST
    derive: retry
    contents: {ue.t3402: $GIVEN, ue.area_changes: $AREA, eps_update_type.value: $TYPE}
  - steps: [attempt 2, attempt 3, attempt 4, attempt 5]
    ue: TRACKING AREA UPDATE REQUEST
    derive: retry
    when: {ue.area_changes: $AREA, eps_update_type.value: $TYPE}
    within: T3430 + T3411 + T3411
    late: nothing
  - step: attempt 6
    forbid: TRACKING AREA UPDATE REQUEST
    derive: retry
    when: {ue.area_changes: $AREA, eps_update_type.value: $TYPE}
    before: T3402
    at_most: $GIVEN

ends:
  - {ue: TRACKING AREA UPDATE REQUEST, as: nothing}

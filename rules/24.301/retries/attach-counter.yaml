format: 1
id: attach-counter
kind: monitor
subject: Retries of EMM requests
title: The fifth failed attach makes the UE delete its GUTI and key set
revision: 1
source: TS 24.301 V19.6.0 5.5.1.1, 5.5.1.2.6
notes:
  - Five failed tracking area updates delete nothing.
can_be_wrong:
  - The counter starts again when the UE is switched on, which no tap shows, so this is never more than suspect.

steps:
  - step: attempt 6
    ue: ATTACH REQUEST
    when: {attempt.failures: 5, from_other_system: false}
    from: attempt.failure
    late: nothing
    within: 24h
    contents: {eps_mobile_identity.type: {not: 6}, nas_key_set_identifier.ksi: 7}
    reason: >-
      {message} still names a GUTI or a key set after five failed attach attempts, the last of which ended at frame
      {frame}
    suspect: the UE was switched off and on between the attempts, which resets its counter

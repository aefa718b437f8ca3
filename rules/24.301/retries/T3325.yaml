format: 1
id: T3325
kind: monitor
subject: Retries of EMM requests
title: After five unanswered service requests the UE pauses for T3325
revision: 1
source: TS 24.301 V19.6.0 5.6.1.6 c
notes:
  - Only requests for packet services count, and only if T3417 expires. The UE may still answer paging.
can_be_wrong:
  - UEs of early releases have no such timer, so this is never more than suspect.

parameters:
  T3417: {normal: 5s, ce: 51s, nb: 245s}
  T3325: 60s

steps:
  - step: request
    ue: [SERVICE REQUEST, EXTENDED SERVICE REQUEST, CONTROL PLANE SERVICE REQUEST]
    when:
      attempt.failures: 5
      ue.high_priority: false
      not:
        - rrc.establishment_cause: {is: known, not: [mo-Data, mo-Signalling, delayTolerantAccess, mo-VoiceCall]}
        - ue.emergency: {is: known, not: false}
        - service_type: 0..4  # CS fallback.
    from: attempt.request
    not_before: T3417 + T3325
    late: pass
    reason: "the UE did not pause for T3325 after five unanswered service requests: {details}"
    suspect: the UE is of a release that has no T3325, or radio failures ended some of the attempts

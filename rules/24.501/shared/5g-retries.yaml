format: 1
id: 5g-retries
kind: shared
system: 5gs
title: Which registration attempts the retry timers govern
revision: 1

tables:
  # A request of the same type as a failed one, in the same tracking area. The timers do not hold back a UE that is
  # paged, starts a call or has high priority access (5.2.2.3.3 and 5.2.3.2.3).
  unprovoked 5G retry:
    when:
      attempt.procedure: registration
      attempt.same: true
      ue.high_priority: false
      not: {rrc.establishment_cause: {is: known, not: [mo-Signalling, mo-Data]}}

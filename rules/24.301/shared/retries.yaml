format: 1
id: retries
kind: shared
title: Which attach and TAU attempts the retry timers govern, and what lifts them
revision: 2

tables:
  # A request that asks for the same as a failed one, in the same tracking area. The timers do not hold back a UE that
  # is paged, starts a call, reports an exceptional event or has access class 11 to 15 (5.2.2.3.3 and 5.2.3.2.2).
  unprovoked retry:
    when:
      attempt.procedure: present
      attempt.same: true
      ue.high_priority: false
      not:
        - eps_update_type.active_flag: 1
        - rrc.establishment_cause: {is: known, not: [mo-Signalling, mo-Data, delayTolerantAccess]}

  # The rest of this file is for monitors that follow the attempts step by step.
  # A request that the tap shows without its RRC carrier may never have left the UE.
  retry:
    when:
      tap: {not: nas}
      not:
        - eps_attach_type: 6
        - eps_update_type.active_flag: 1
        - rrc.establishment_cause: [emergency, mt-Access, mo-VoiceCall, mo-ExceptionData]
  # The eNB reports a lost UE long after the UE noticed, and an extended wait time starts T3346 instead.
  failed attempt:
    when:
      any: [{emm_cause: 17}, {procedure: absent}]
      rrc.release_cause: {not: radio-lost}
      not: {rrc.extended_wait_time: {is: known, min: 1s}}

ends:
  # Once the network has answered, the attempt has not failed in the way that these monitors know.
  - {network: any, when: {not: {emm_cause: 17, t3402_value: absent}}, as: nothing}
  - {network: [Paging, RRCConnectionReject, MobilityFromEUTRACommand, Handover, NASNonDelivery], as: nothing}
  - {network: RRCConnectionRelease, when: {rrc.extended_wait_time: {is: known, min: 1s}}, as: nothing}
  - {ue: RRCConnectionRequest, when: {rrc.retry: true}, as: nothing}
  - {ue: RRCConnectionReestablishmentRequest, as: nothing}
  - {ue: [DETACH REQUEST, ATTACH REQUEST, SERVICE REQUEST, EXTENDED SERVICE REQUEST], as: nothing}

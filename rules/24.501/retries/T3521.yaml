format: 1
id: T3521
kind: monitor
system: 5gs
subject: "5G: retries of 5GMM requests"
include: 5g-resends
title: An unanswered DEREGISTRATION REQUEST is resent four times, on time
revision: 1
source: TS 24.501 V19.1.1 5.5.2.2.6 c
can_be_wrong:
  - A UE that de-registers for steering of roaming does not resend, so a missing resend is not judged.
  - Over a satellite cell the timer is longer. Give its value with --set.

parameters:
  T3521: {normal: 15s, ce: 45s, nb: 255s}

steps:
  - step: request
    ue: DEREGISTRATION REQUEST
    when: {deregistration_type.switch_off: 0, not: {repeat: {is: known, not: false}}}
    contents: {deregistration_type: $TYPE}
  - steps: [resend 1, resend 2, resend 3, resend 4]
    ue: DEREGISTRATION REQUEST
    when: &same {deregistration_type: $TYPE}
    after: T3521
    late: nothing
    reason: "the UE did not resend its unanswered de-registration when T3521 expired: {details}"
  - step: give up
    forbid: DEREGISTRATION REQUEST
    when: *same
    within: T3521
    reason: >-
      the UE sent DEREGISTRATION REQUEST a sixth time, though it must give up when T3521 expires for the fifth time

ends:
  - {network: DEREGISTRATION ACCEPT, as: pass}

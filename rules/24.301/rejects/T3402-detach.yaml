format: 1
id: T3402-detach
kind: monitor
subject: After a reject or detach
title: After a detach with no cause, or with one that has no handling of its own, the UE waits for T3402
revision: 1
source: TS 24.301 V19.6.0 5.5.2.3.4 b
can_be_wrong:
  - Switching the UE off and on stops the timer, and no tap shows that, so this is never more than suspect.
  - A UE rightly ignores the network's message if its MAC is wrong, and without keys such a message looks good.

parameters:
  T3402: {default: 12min, about: unless the network gives a shorter value}

steps:
  - step: detach
    network: DETACH REQUEST
    when: {cause.abnormal: true}
    contents: {ue.t3402: $GIVEN, ue.area_changes: $AREA}
  - step: barred
    forbid: ATTACH REQUEST
    when:
      ue.area_changes: $AREA
      ue.high_priority: false
      from_other_system: false
      eps_attach_type: {not: [3, 6]}
    before: T3402
    at_most: $GIVEN
    late: nothing
    reason: "the UE did not wait for T3402 after a detach that asked for no new attach: {details}"
    suspect: the UE was switched off and on, or had a call or SMS to send

ends:
  - {ue: ATTACH REQUEST, as: nothing}
  - {network: [DETACH REQUEST, Paging], as: nothing}

format: 1
id: T3421
kind: monitor
include: ue-resends
title: An unanswered DETACH REQUEST is resent four times, on time
revision: 1
source: TS 24.301 V19.6.0 5.5.2.2.4 c
can_be_wrong:
  - A NAS log does not show a lower-layer failure, after which the UE may resend at once.
  - A UE that is switched off while it waits just falls silent.

parameters:
  T3421: {normal: 15s, ce: 45s, nb: 255s}

steps:
  - step: request
    ue: DETACH REQUEST
    derive: first transmission
    when: {detach_type.switch_off: 0}
    contents: {detach_type: $TYPE}
  - steps: [resend 1, resend 2, resend 3, resend 4]
    ue: DETACH REQUEST
    when: {detach_type: {value: $TYPE, switch_off: 0}}
    after: T3421
    due_if: {$REPEAT: false, $TAP: {not: nas}}
  - step: give up
    forbid: DETACH REQUEST
    when: {detach_type: {value: $TYPE, switch_off: 0}}
    within: T3421

ends:
  - network: DETACH ACCEPT
    as: pass

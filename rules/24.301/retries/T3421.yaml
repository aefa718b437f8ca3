format: 1
id: T3421
kind: monitor
subject: Retries of EMM requests
include: ue-resends
title: An unanswered DETACH REQUEST is resent four times, on time
revision: 2
source: TS 24.301 V19.6.0 5.4.2.7, 5.5.2.2.4 c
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
    when: &same {detach_type: {value: $TYPE, switch_off: 0}}
    after: T3421
    due_if: {$REPEAT: false, $TAP: {not: nas}}
    reason: "the UE did not resend its unanswered DETACH REQUEST when T3421 expired: {details}"
  - step: give up
    forbid: DETACH REQUEST
    when: *same
    within: T3421
    reason: the UE sent its DETACH REQUEST a sixth time, though it must give up when T3421 expires for the fifth time

ends:
  - {network: DETACH ACCEPT, as: pass}
  # A failed challenge stops the timer until the network has proved itself.
  - {ue: AUTHENTICATION FAILURE, as: nothing}

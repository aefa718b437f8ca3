format: 1
id: T3581
kind: monitor
system: 5gs
subject: "5G: PDU sessions"
include: 5g-resends
title: An unanswered PDU SESSION MODIFICATION REQUEST is resent four times, on time
revision: 1
source: TS 24.501 V19.1.1 6.4.2.5 a
can_be_wrong:
  - A NAS log does not show a release of the connection, after which the UE may resend at once.
  - Over a satellite cell the timer is longer. Give its value with --set.

parameters:
  T3581: {normal: 16s, ce: 24s, nb: 196s}

steps:
  - step: request
    ue: &request PDU SESSION MODIFICATION REQUEST
    derive: first 5G transmission
    when: {pti: 1..254, session.emergency: false}
    contents: {pti: $PTI, session.id: $SESSION}
  - steps: [resend 1, resend 2, resend 3, resend 4]
    ue: *request
    when: &same {pti: $PTI, session.id: $SESSION}
    after: T3581
    due_if: {$REPEAT: false, $TAP: {not: nas}}
    reason: "the UE did not resend its unanswered request for a modification when T3581 expired: {details}"
    suspect: the connection was released in between, which a NAS log does not show
    suspect_if: {$TAP: nas}
  - step: give up
    forbid: *request
    when: *same
    within: T3581
    reason: the UE sent its request for a modification a sixth time, though it must give up when T3581 expires again
    suspect: the UE has begun a new procedure under the same PTI

ends:
  # An accept, a reject, a command for this session, or the request itself returned.
  - {network: any, when: {session.id: $SESSION}, as: pass}
  # Its answer shows that the network's request crossed this one.
  - {ue: [PDU SESSION MODIFICATION COMPLETE, PDU SESSION RELEASE COMPLETE], when: {session.id: $SESSION}, as: nothing}
  - {ue: any, when: {role: request, any: [{pti: $PTI}, {session.id: $SESSION}]}, as: nothing}

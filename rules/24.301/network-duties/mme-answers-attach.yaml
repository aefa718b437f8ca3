format: 1
id: mme-answers-attach
kind: monitor
party: network
subject: Duties of the network
title: The network answers an attach or a tracking area update
revision: 1
source: TS 24.301 V19.6.0 5.5.1.2.4, 5.5.1.2.5, 5.5.3.2.4, 5.5.3.2.5
notes:
  - The watch begins when the UE tries again after a request to which the network said nothing at all. It fails if the
    network says nothing to that one either.
can_be_wrong:
  - An overloaded network may drop requests on purpose.

parameters:
  answer_time: {default: 15s, about: the longest that the network may take to answer an EMM request}

steps:
  - step: retry
    ue: [ATTACH REQUEST, TRACKING AREA UPDATE REQUEST]
    when: {attempt.answered: false, attempt.end: [unanswered, released], attempt.failures: 1}
    contents: {procedure: $PROCEDURE, tap: $TAP, network.heard: $HEARD}
  - step: answer
    network: any
    called: answer
    within: answer_time
    reason: the network answered neither the UE's {$PROCEDURE} request of frame {frame} nor the one before it
    suspect: the requests never reached the network, or the capture holds only one direction
    suspect_if: {any: [{$TAP: {not: s1}}, {$HEARD: false}]}

ends:
  - {network: RRCConnectionRelease, when: {rrc.release_cause: radio-lost}, as: nothing}
  - {network: [MobilityFromEUTRACommand, Handover, NASNonDelivery], as: nothing}
  - {ue: DETACH REQUEST, as: nothing}

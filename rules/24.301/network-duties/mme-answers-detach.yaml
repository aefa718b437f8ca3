format: 1
id: mme-answers-detach
kind: monitor
party: network
subject: Duties of the network
title: The network answers a detach that is not for switch-off
revision: 1
source: TS 24.301 V19.6.0 5.5.2.2.2, 5.5.2.2.3
can_be_wrong:
  - The network may ignore a request that fails its integrity check, and without keys that cannot be seen.

parameters:
  answer_time: {default: 15s, about: the longest that the network may take to answer an EMM request}

steps:
  - step: request
    ue: DETACH REQUEST
    when:
      detach_type.switch_off: 0
      not: [{repeat: {is: known, not: false}}, {security.header: {is: known, max: 0}}]
    contents: {tap: $TAP, network.heard: $HEARD}
  - step: answer
    network: DETACH ACCEPT
    when: {discarded: [absent, present]}
    within: answer_time
    reason: the network did not answer the UE's DETACH REQUEST of frame {frame} within {$answer_time}
    suspect: the request never reached the network, or the capture holds only one direction
    suspect_if: {any: [{$TAP: {not: s1}}, {$HEARD: false}]}

ends:
  - network: RRCConnectionRelease
    when: {rrc.released_by_core: true, ue.ksi: {is: known, max: 6}}
    as: fail
    because: the network released the connection without DETACH ACCEPT, though the detach was not for switch-off
  - {network: [RRCConnectionRelease, MobilityFromEUTRACommand, Handover, NASNonDelivery], as: nothing}
  # The network may authenticate first, or detach the UE itself (5.5.2.2.5).
  - {network: any, when: {any: [{role: [request, reject]}, {emm_cause: present}]}, as: nothing}
  - {ue: [RRCConnectionRequest, ATTACH REQUEST, TRACKING AREA UPDATE REQUEST], as: nothing}
  - {ue: DETACH REQUEST, when: {detach_type.switch_off: 1}, as: nothing}

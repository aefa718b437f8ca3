format: 2
id: emm-test-body
kind: shared
title: The timers of the EMM test cases, and what may come between their steps
revision: 1
source: TS 24.301 table 10.2.1, and TS 36.508 4.5.2.3 and 4.5A

parameters:
  T3402: 12min
  T3410: {default: 15s, about: 85s if the UE supports CE mode B and is not voice centric}
  T3411: 10s
  T3417: {default: 5s, about: 51s if the UE supports CE mode B and is not voice centric}
  T3418: {default: 20s, about: 38s if the UE supports CE mode B and is not voice centric}
  T3420: {default: 15s, about: 33s if the UE supports CE mode B and is not voice centric}
  T3421: {default: 15s, about: 45s if the UE supports CE mode B and is not voice centric}
  T3430: {default: 15s, about: 77s if the UE supports CE mode B and is not voice centric}
  T3442: {default: 1min, about: as the SERVICE REJECT gives it}

allow:
  # The generic procedures exchange ESM information, and set up and release further PDNs.
  - network:
      - ESM INFORMATION REQUEST
      - ACTIVATE DEFAULT EPS BEARER CONTEXT REQUEST
      - ACTIVATE DEDICATED EPS BEARER CONTEXT REQUEST
      - DEACTIVATE EPS BEARER CONTEXT REQUEST
      - PDN CONNECTIVITY REJECT
  - ue:
      - ESM INFORMATION RESPONSE
      - PDN CONNECTIVITY REQUEST
      - PDN DISCONNECT REQUEST
      - ACTIVATE DEFAULT EPS BEARER CONTEXT ACCEPT
      - ACTIVATE DEDICATED EPS BEARER CONTEXT ACCEPT
      - DEACTIVATE EPS BEARER CONTEXT ACCEPT

  # The tables often leave a release unsaid. It does no harm before a step that can open a connection of its own, unless
  # that step has a timer which the release may have restarted.
  - network: RRCConnectionRelease
    when: {rrc.release_cause: {not: radio-lost}}
    unless_timed: true
    while_awaiting: &opening
      ue: [ATTACH REQUEST, TRACKING AREA UPDATE REQUEST, DETACH REQUEST, SERVICE REQUEST, EXTENDED SERVICE REQUEST]
      network: Paging
  # A UE also leaves its connection without a word, when a timer expires or its power is cut.
  - ue: RRCConnectionRequest
    while_awaiting: *opening

  # A UE may leave IMS before it detaches.
  - ue: SERVICE REQUEST
    when: {rrc.establishment_cause: mo-Data}
    unless_timed: true
    while_awaiting: {ue: DETACH REQUEST}

# Most tables set no time limit for an answer, so the UE has the guard time. The network's own timers are shorter.
ends:
  - network: any
    when: {repeat: true, in_attach: false}
    as: inconclusive
    because: the network repeated a request that the UE had not answered, before the step's time was up
  - network: RRCConnectionRelease
    when: {rrc.release_cause: {not: radio-lost}, network.transmissions: {min: 1}}
    as: inconclusive
    because: the network released a UE that had not answered its request, before the step's time was up

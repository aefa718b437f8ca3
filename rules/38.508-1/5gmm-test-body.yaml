format: 2
id: 5gmm-test-body
kind: shared
system: 5gs
title: The timers of the 5GMM test cases, and what may come between their steps
revision: 1
source: TS 24.501 V19.1.1 table 10.2.1

parameters:
  T3502: 12min
  T3510: 15s
  T3511: 10s

allow:
  # A UE sets up its PDU sessions after it has registered, and may release them before it is switched off.
  - ue: [PDU SESSION ESTABLISHMENT REQUEST, PDU SESSION MODIFICATION COMPLETE]
  - ue: [PDU SESSION RELEASE REQUEST, PDU SESSION RELEASE COMPLETE]
  - network: [PDU SESSION ESTABLISHMENT ACCEPT, PDU SESSION ESTABLISHMENT REJECT]
  - network: [PDU SESSION MODIFICATION COMMAND, PDU SESSION RELEASE COMMAND]

  # A connection may end unsaid before a step that can open one of its own, unless that step is timed.
  - network: RRCConnectionRelease
    when: {rrc.release_cause: {not: radio-lost}}
    unless_timed: true
    while_awaiting: &opening {ue: [REGISTRATION REQUEST, DEREGISTRATION REQUEST]}
  - {ue: RRCConnectionRequest, while_awaiting: *opening}

format: 2
id: 38.523-1/10.1.6.2
system: 5gs
title: The UE's release of a PDU session meets the network's
subject: "5G: PDU sessions"
revision: 1
source: TS 38.523-1 V19.0.0 10.1.6.2

purposes:
  1: the UE drops its own procedure and completes the network's

steps:
  - {step: 1-3, action: have the UE establish a second PDU session and then release it}
  - {step: 4, ue: PDU SESSION RELEASE REQUEST, contents: {session.id: $SESSION}}
  - {step: 5, call: release-session, pti: 0, command: {anchor: {pti: 0}}, purpose: 1}

format: 2
id: 38.523-1/10.1.6.1
system: 5gs
title: The UE's release of a PDU session meets a modification
subject: "5G: PDU sessions"
revision: 1
source: TS 38.523-1 V19.0.0 10.1.6.1

purposes:
  1: the UE ignores the modification and goes on with the release

steps:
  - {step: 1-3, action: have the UE establish a second PDU session and then release it}
  - {step: 4, ue: PDU SESSION RELEASE REQUEST, contents: {session.id: $SESSION, pti: {min: 1, max: 254, is: $PTI}}}
  - {step: 5, network: PDU SESSION MODIFICATION COMMAND, contents: &own {session.id: $SESSION, pti: 0}, anchor: *own}
  - step: 6
    forbid: [PDU SESSION MODIFICATION COMPLETE, PDU SESSION MODIFICATION COMMAND REJECT]
    called: an answer to the command
    for: 3s
    purpose: 1
  - {step: 7, call: release-session, pti: $PTI, purpose: 1}

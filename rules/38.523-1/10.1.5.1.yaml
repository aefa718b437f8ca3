format: 2
id: 38.523-1/10.1.5.1
system: 5gs
title: PDU session modification at the UE's request
subject: "5G: PDU sessions"
revision: 1
source: TS 38.523-1 V19.0.0 10.1.5.1
ordinary: true

purposes:
  1: the UE asks for the modification of an active PDU session

steps:
  - {step: 1, action: have the UE modify a PDU session}
  - step: 2
    ue: PDU SESSION MODIFICATION REQUEST
    contents: {session.state: active, session.id: {min: 1, max: 15, is: $SESSION}, pti: {min: 1, max: 254, is: $PTI}}
    purpose: 1
  - {step: 3, network: PDU SESSION MODIFICATION COMMAND, contents: &same {session.id: $SESSION, pti: $PTI}}
  - {step: 4, ue: PDU SESSION MODIFICATION COMPLETE, contents: *same}

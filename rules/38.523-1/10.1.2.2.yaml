format: 2
id: 38.523-1/10.1.2.2
system: 5gs
title: Modification of a PDU session that has been released
subject: "5G: PDU sessions"
revision: 1
source: TS 38.523-1 V19.0.0 10.1.2.2

purposes:
  1: the UE answers a command for an inactive PDU session with 5GSM STATUS and cause 43

allow:
  # A UE may ask for its session to the Internet again.
  - ue: PDU SESSION ESTABLISHMENT REQUEST

steps:
  - {step: 0A-0B, action: have the UE establish a second PDU session}
  - {step: 1, call: release-session, pti: 0}
  - step: 3
    network: PDU SESSION MODIFICATION COMMAND
    contents: &inactive {session.id: $SESSION, session.state: {not: active}}
    anchor: *inactive
  - {step: 4, ue: 5GSM STATUS, contents: {session.id: $SESSION, sm_cause: 43}, purpose: 1}

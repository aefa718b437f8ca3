format: 1
id: 5g-unknown-command
kind: monitor
system: 5gs
subject: "5G: PDU sessions"
title: The UE does not complete a command with an unknown PTI, or a modification of a session that it does not have
revision: 1
source: TS 24.501 V19.1.1 6.3.2.6 a, 7.3.1, 7.3.2
can_be_wrong:
  - The UE may have the session, or have used the PTI, over its other access.

steps:
  - step: command
    network: [PDU SESSION MODIFICATION COMMAND, PDU SESSION RELEASE COMMAND]
    when:
      any:
        - transaction.state: {is: known, not: [unassigned, used]}
        - {session.state: {is: known, not: active}, procedure: pdu-session-modification-command}
    contents: {procedure: $PROCEDURE, session.id: $SESSION, pti: $PTI, transaction.state: $USE, session.state: $STATE}
  - step: refusal
    ue: any
    called: answer
    when: {session.id: $SESSION, any: [{procedure: $PROCEDURE}, {sm_cause: [43, 47, 81]}]}
    contents: {role: {not: accept}}
    late: nothing
    reason: the UE completed the command of frame {frame}, whose PTI {$PTI} is {$USE} and whose session is {$STATE}
    suspect: the UE has that session over its other access, or has brought it from EPS
    suspect_if: {$USE: [unassigned, used]}

ends:
  - {network: any, when: {procedure: $PROCEDURE, session.id: $SESSION}, as: nothing}

format: 1
id: 5g-whole-request
kind: monitor
system: 5gs
subject: "5G: security"
title: SECURITY MODE COMPLETE repeats an initial message that was sent without security
revision: 1
source: TS 24.501 V19.1.1 4.4.6 a, 5.4.2.3
notes:
  - The AMF may also ask for this in its command.
can_be_wrong:
  - The container only has to be there. One that holds another message, or none that can be decoded, passes too.
  - Early versions of Release 15 asked for this only where the UE had more to say than the cleartext IEs.

steps:
  - step: answer
    ue: SECURITY MODE COMPLETE
    when: {security.replay_owed: true, ue.procedure: [registration, service, deregistration]}
    contents: {nas_message_container: present}
    reason: SECURITY MODE COMPLETE lacks the container with the UE's whole initial message

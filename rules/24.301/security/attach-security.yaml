format: 1
id: attach-security
kind: monitor
subject: Security
title: The UE completes no attach without security
revision: 1
source: TS 24.301 V19.6.0 4.4.4.2
notes:
  - An emergency attach under null integrity still has a security header.
can_be_wrong:
  - The UE may be answering a protected copy that the tap missed. The sequence numbers nearly always show that.

steps:
  - {step: accept, network: ATTACH ACCEPT, when: {discarded: unprotected}}
  - step: no answer
    forbid: ATTACH COMPLETE
    within: 10s
    late: nothing
    reason: the UE completed an attach whose ATTACH ACCEPT, at frame {frame}, had no integrity protection

ends:
  - {network: ATTACH ACCEPT, when: {discarded: [absent, present]}, as: pass}
  - {network: RRCConnectionRelease, as: pass}

format: 1
id: mme-secures-first
kind: monitor
party: network
subject: Duties of the network
title: The network accepts an attach or an update only under security
revision: 1
source: TS 24.301 V19.6.0 4.4.2.3, 4.4.4.2, 4.4.4.3
notes:
  - It may use a stored context, or null integrity in an emergency. Either way the accept has a security header.
can_be_wrong:
  - The capture itself may have been altered, as by a tool that removes security headers.

steps:
  - step: accept
    network: [ATTACH ACCEPT, TRACKING AREA UPDATE ACCEPT]
    when: {tap: {not: nas}, not: {security.established: {is: known, not: false}}}
    contents: {discarded: {not: unprotected}}
    reason: "{message} was sent with no security at all, so the UE must discard it"

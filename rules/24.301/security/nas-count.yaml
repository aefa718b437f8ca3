format: 1
id: nas-count
kind: monitor
subject: Security
title: The UE does not use a NAS COUNT twice
revision: 2
source: TS 24.301 V19.6.0 4.4.3.1
notes:
  - An initial message may repeat its COUNT if the connection for the one before was not established. It fails only if
    the network served that one, and the keys show that the COUNT is the same.
can_be_wrong:
  - A tap that records a message twice, with no SCTP or RLC number to tell, makes it look sent twice.

steps:
  - step: message
    ue: any
    when: {security.count: present, in_attach: false, any: [{initial: false}, {security.mac: good}]}
    contents: {security.count: new}
    reason: "{message} has the NAS COUNT of an earlier message (sequence number {security.sequence_number})"

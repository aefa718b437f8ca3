format: 1
id: 5g-count
kind: monitor
system: 5gs
subject: "5G: security"
title: The UE uses each NAS COUNT once
revision: 1
source: TS 24.501 V19.1.1 4.4.3.1, 4.4.3.2
can_be_wrong:
  - A tap that records a message twice, with no SCTP number to tell, makes it look sent twice.

steps:
  - step: message
    ue: any
    when: {security.count: present, session.state: absent, initial: false}
    contents: {security.count: new}
    reason: "{message} has the NAS COUNT of an earlier message (sequence number {security.sequence_number})"

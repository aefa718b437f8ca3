format: 1
id: nas-count
kind: monitor
title: The UE does not use a NAS COUNT twice
revision: 1
source: TS 24.301 V19.6.0 4.4.3.1
notes:
  - An initial message may repeat its COUNT, if the connection for the one before was not established.
can_be_wrong:
  - A tap that records a message twice, with no SCTP or RLC number to tell, makes it look sent twice.

steps:
  - step: message
    ue: any
    when: {security.count: present, in_attach: false, initial: false}
    contents: {security.count: new}

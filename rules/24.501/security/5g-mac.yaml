format: 1
id: 5g-mac
kind: monitor
system: 5gs
subject: "5G: security"
title: The MAC of each of the UE's messages is right
revision: 1
source: TS 24.501 V19.1.1 4.4.3.3, 4.4.4.1
notes:
  - This needs --keys. A key counts only after it has verified an earlier message, so a wrong key fails nobody.
can_be_wrong:
  - The capture itself may have been altered, as by a tool that anonymises it.

steps:
  - step: message
    ue: any
    when: {security.mac: present, session.state: absent}
    contents: {security.mac: good}
    reason: the MAC of {message} is wrong

format: 1
id: nas-mac
kind: monitor
title: The MAC of the UE's messages verifies
revision: 1
source: TS 24.301 V19.6.0 4.4.3.3, 4.4.4.1
notes:
  - This needs --keys. A key counts only after it has verified an earlier message, so a wrong key fails nobody.
can_be_wrong:
  - The capture itself may have been altered, as by a tool that anonymises it.

steps:
  - step: message
    ue: any
    when: {security.mac: present, in_attach: false}
    contents: {security.mac: good}

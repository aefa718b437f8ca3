format: 1
id: nas-mac
kind: monitor
subject: Security
title: The MAC of the UE's messages verifies
revision: 2
source: TS 24.301 V19.6.0 4.4.3.3, 4.4.4.1
notes:
  - This needs --keys. A key counts only after it has verified an earlier message, so a wrong key fails nobody.
  - The UE may have been given new keys elsewhere since its last connection. A wrong MAC on an initial message therefore
    fails only when the next message verifies with the next COUNT.
can_be_wrong:
  - The capture itself may have been altered, as by a tool that anonymises it.

steps:
  - one_of:
      - steps:
          - step: message
            ue: any
            when: {security.mac: good, in_attach: false, security.proves_bad_mac: true}
            contents: {security.proves_bad_mac: false}
            reason: the MAC of the UE's initial message was wrong, since {message} verifies with the same keys
      - steps:
          - step: message
            ue: any
            when: {security.mac: present, in_attach: false}
            contents: {security.mac: good}
            reason: the MAC of {message} is wrong

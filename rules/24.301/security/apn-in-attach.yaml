format: 1
id: apn-in-attach
kind: monitor
subject: Security
title: ATTACH REQUEST carries no APN
revision: 1
source: TS 24.301 V19.6.0 6.5.1.2
notes:
  - That message is never ciphered, so the APN waits for ESM INFORMATION RESPONSE.
can_be_wrong:
  - The capture itself may have been altered.

steps:
  - step: request
    ue: PDN CONNECTIVITY REQUEST
    when: {in_attach: true}
    contents: {apn: absent}
    reason: the UE named the APN "{apn}" in ATTACH REQUEST, which is not ciphered

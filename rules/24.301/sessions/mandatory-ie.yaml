format: 1
id: mandatory-ie
kind: monitor
subject: Sessions and bearers
title: The UE's messages hold their mandatory IEs
revision: 1
source: TS 24.301 V19.6.0 7.5.1, 8
notes:
  - A MAC that verifies shows that the UE sent the message as the capture has it. That needs --keys.
can_be_wrong:
  - Tools that anonymise or log messages sometimes cut them short, so without a verified MAC this is only suspect.

steps:
  - step: message
    ue: any
    contents: {defect: {not: [missing-mandatory, short-mandatory, unknown-required]}}
    reason: "{message} is invalid ({defect}), so the network need not act on it"
    suspect: the message was altered or cut short on its way into the capture, or has an IE of a later release
    suspect_if: {any: [{security.mac: {not: good}}, {defect: unknown-required}]}

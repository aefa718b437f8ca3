format: 1
id: T3410
kind: monitor
include: retries
title: An unanswered attach is tried again only after T3410 and T3411
revision: 1
source: TS 24.301 V19.6.0 5.5.1.2.6 c
can_be_wrong:
  - A UE that is switched off and on, or given its USIM anew, starts afresh without a word.
  - A change of tracking area, which restarts the procedure, goes unseen in a modem log without system information.
  - A radio link failure that the capture does not show starts T3411 early. So only a retry before T3411, or just as
    T3410 expires, is failed.

parameters:
  T3410: {normal: 15s, ce: 85s, nb: 255s}
  T3411: 10s

steps:
  - step: request
    ue: ATTACH REQUEST
    derive: retry
    contents: {ue.area_changes: $AREA}
  - step: retry
    forbid: ATTACH REQUEST
    derive: retry
    when: {ue.area_changes: $AREA}
    before: T3411
    at: T3410

ends:
  - {ue: ATTACH REQUEST, as: pass}
  - {network: RRCConnectionRelease, as: nothing}
  - {network: [ATTACH ACCEPT, ATTACH REJECT], as: pass}

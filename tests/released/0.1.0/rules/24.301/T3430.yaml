format: 1
id: T3430
kind: monitor
include: retries
title: An unanswered TAU is tried again only after T3430 and T3411
revision: 1
source: TS 24.301 V19.6.0 5.5.3.2.6 c
can_be_wrong:
  - A UE that is switched off and on, or given its USIM anew, starts afresh without a word.
  - A change of tracking area, which restarts the procedure, goes unseen in a modem log without system information.
  - A radio link failure that the capture does not show starts T3411 early. So only a retry before T3411, or just as
    T3430 expires, is failed.

parameters:
  T3430: {normal: 15s, ce: 77s, nb: 255s}
  T3411: 10s

steps:
  - step: request
    ue: TRACKING AREA UPDATE REQUEST
    derive: retry
    contents: {ue.area_changes: $AREA, eps_update_type.value: $TYPE}
  - step: retry
    forbid: TRACKING AREA UPDATE REQUEST
    derive: retry
    when: {ue.area_changes: $AREA, eps_update_type.value: $TYPE}
    before: T3411
    at: T3430

ends:
  - {ue: TRACKING AREA UPDATE REQUEST, as: pass}
  - {network: RRCConnectionRelease, as: nothing}
  - {network: [TRACKING AREA UPDATE ACCEPT, TRACKING AREA UPDATE REJECT], as: pass}

format: 1
id: T3411-tau
kind: monitor
include: retries
title: A TAU that a release or a network failure has ended is tried again only after T3411
revision: 1
source: TS 24.301 V19.6.0 5.5.3.2.6 b and d
can_be_wrong:
  - A UE that is switched off and on, or given its USIM anew, starts afresh without a word.
  - A change of tracking area, which restarts the procedure, goes unseen in a modem log without system information.

parameters:
  T3430: {normal: 15s, ce: 77s, nb: 255s}
  T3411: 10s

steps:
  - step: request
    ue: TRACKING AREA UPDATE REQUEST
    derive: retry
    contents: {ue.area_changes: $AREA, eps_update_type.value: $TYPE}
  - step: failure
    network: [RRCConnectionRelease, TRACKING AREA UPDATE REJECT]
    derive: failed attempt
    before: T3430
    late: nothing
  - step: retry
    forbid: TRACKING AREA UPDATE REQUEST
    derive: retry
    when: {ue.area_changes: $AREA, eps_update_type.value: $TYPE}
    before: T3411
    allow: [{network: RRCConnectionRelease}]

ends:
  - {ue: TRACKING AREA UPDATE REQUEST, as: pass}
  - {network: RRCConnectionRelease, as: nothing}

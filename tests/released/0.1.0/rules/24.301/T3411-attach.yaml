format: 1
id: T3411-attach
kind: monitor
include: retries
title: An attach that a release or a network failure has ended is tried again only after T3411
revision: 1
source: TS 24.301 V19.6.0 5.5.1.2.6 b and d
can_be_wrong:
  - A UE that is switched off and on, or given its USIM anew, starts afresh without a word.
  - A change of tracking area, which restarts the procedure, goes unseen in a modem log without system information.

parameters:
  T3410: {normal: 15s, ce: 85s, nb: 255s}
  T3411: 10s

steps:
  - step: request
    ue: ATTACH REQUEST
    derive: retry
    contents: {ue.area_changes: $AREA}
  - step: failure
    network: [RRCConnectionRelease, ATTACH REJECT]
    derive: failed attempt
    before: T3410
    late: nothing
  - step: retry
    forbid: ATTACH REQUEST
    derive: retry
    when: {ue.area_changes: $AREA}
    before: T3411
    allow: [{network: RRCConnectionRelease}]

ends:
  - {ue: ATTACH REQUEST, as: pass}
  - {network: RRCConnectionRelease, as: nothing}

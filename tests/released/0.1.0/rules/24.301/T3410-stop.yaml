format: 1
id: T3410-stop
kind: monitor
include: retries
title: A release stops T3410, so the retry does not wait for it
revision: 1
source: TS 24.301 V19.6.0 5.5.1.2.6 b
notes:
  - A late retry alone proves nothing, since the UE may have had no cell. This fails only a retry at T3410 plus T3411
    after the request, when the release came early enough to tell the two apart.
can_be_wrong:
  - Two attempts look like one late one if the first fails on the radio unseen, as on S1. And a UE may find its cell
    again at just that time.

parameters:
  T3410: {normal: 15s, ce: 85s, nb: 255s}
  T3411: 10s

steps:
  - step: request
    ue: ATTACH REQUEST
    derive: retry
    contents: {ue.area_changes: $AREA}
  - {step: release, network: RRCConnectionRelease, derive: failed attempt, before: 10s, late: nothing}
  - step: retry
    forbid: ATTACH REQUEST
    derive: retry
    when: {ue.area_changes: $AREA}
    from: request
    at: T3410 + T3411

ends:
  - {ue: ATTACH REQUEST, as: pass}

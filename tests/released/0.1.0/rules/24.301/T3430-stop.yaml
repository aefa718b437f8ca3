format: 1
id: T3430-stop
kind: monitor
include: retries
title: A release stops T3430, so the retry does not wait for it
revision: 1
source: TS 24.301 V19.6.0 5.5.3.2.6 b
notes:
  - A late retry alone proves nothing, since the UE may have had no cell. This fails only a retry at T3430 plus T3411
    after the request, when the release came early enough to tell the two apart.
can_be_wrong:
  - Two attempts look like one late one if the first fails on the radio unseen, as on S1. And a UE may find its cell
    again at just that time.

parameters:
  T3430: {normal: 15s, ce: 77s, nb: 255s}
  T3411: 10s

steps:
  - step: request
    ue: TRACKING AREA UPDATE REQUEST
    derive: retry
    contents: {ue.area_changes: $AREA, eps_update_type.value: $TYPE}
  - {step: release, network: RRCConnectionRelease, derive: failed attempt, before: 10s, late: nothing}
  - step: retry
    forbid: TRACKING AREA UPDATE REQUEST
    derive: retry
    when: {ue.area_changes: $AREA, eps_update_type.value: $TYPE}
    from: request
    at: T3430 + T3411

ends:
  - {ue: TRACKING AREA UPDATE REQUEST, as: pass}

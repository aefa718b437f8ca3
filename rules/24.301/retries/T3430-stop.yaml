format: 1
id: T3430-stop
kind: monitor
subject: Retries of EMM requests
title: A release stops T3430, so the retry does not wait for it
revision: 2
source: TS 24.301 V19.6.0 5.5.3.2.6 b
notes:
  - A late retry alone says nothing, since the UE may have had no cell. This reports only a retry at T3430 plus T3411
    after the request, when the release came early enough to tell the two apart.
can_be_wrong:
  - Two attempts look like one late one if the first fails on the radio unseen, so this is never more than suspect.

parameters:
  T3430: {normal: 15s, ce: 77s, nb: 255s}
  T3411: 10s

steps:
  - step: retry
    ue: TRACKING AREA UPDATE REQUEST
    derive: unprovoked retry
    when: {attempt.end: released, attempt.duration: {max: 9s}}
    from: attempt.request
    after: T3430 + T3411
    early: pass
    late: pass
    # Only an attempt that nothing has ended is due at this time.
    contents: {attempt.end: unanswered}
    reason: >-
      {message} came {elapsed} after the request of frame {frame}, as if T3430 had run on after the release; the retry
      was due T3411 after the release
    suspect: an attempt in between failed on the radio, or the UE was searching for a cell

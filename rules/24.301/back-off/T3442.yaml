format: 1
id: T3442
kind: monitor
subject: Back-off timers
title: After "CS service temporarily not available" the UE starts no CS fallback until T3442 expires
revision: 1
source: TS 24.301 V19.6.0 5.6.1.5
notes:
  - Emergency calls are exempt, and a tracking area update stops the timer.
can_be_wrong:
  - The UE may have updated its tracking area where the tap does not reach. Its NAS COUNT nearly always shows that.
  - A UE rightly ignores the network's message if its MAC is wrong, and without keys such a message looks good.

steps:
  - {step: request, ue: EXTENDED SERVICE REQUEST}
  - step: reject
    network: SERVICE REJECT
    when: {emm_cause: 39, cause.abnormal: false, t3442_value: 1s..744h}
    contents: {t3442_value: $T3442}
    within: 10s  # After T3417ext the UE has given up its request.
    late: nothing
    ends: [{ue: EXTENDED SERVICE REQUEST, as: nothing}]
  - step: back-off
    forbid: EXTENDED SERVICE REQUEST
    when: {service_type: 0}
    before: $T3442
    reason: "the UE asked for CS fallback while T3442 was running: {details}"
    suspect: the reject never reached the UE
    suspect_if: {reject.delivery: {not: likely}}
    ends:
      - {ue: [TRACKING AREA UPDATE REQUEST, ATTACH REQUEST], as: pass}

ends:
  - {network: SERVICE REJECT, when: {emm_cause: 39}, as: nothing}

format: 1
id: cs-unavailable
kind: monitor
subject: After a reject or detach
title: After "CS domain not available" the UE tries no CS fallback until a combined update succeeds
revision: 1
source: TS 24.301 V19.6.0 5.6.1.5
can_be_wrong:
  - A request for 1xCS fallback looks the same, and is not barred.
  - A UE rightly ignores the network's message if its MAC is wrong, and without keys such a message looks good.

parameters:
  watch_time: {default: 2h, about: how long a UE is watched after a reject}

steps:
  - {step: request, ue: EXTENDED SERVICE REQUEST, when: {service_type: [0, 1]}}
  - {step: reject, network: SERVICE REJECT, when: {emm_cause: 18}, within: 10s, late: nothing}
  - step: barred
    forbid: EXTENDED SERVICE REQUEST
    when: {service_type: 0}
    before: watch_time
    late: nothing
    reason: the UE asked for CS fallback {elapsed} after the reject of frame {frame}, with no combined update in between
    suspect: the reject never reached the UE
    suspect_if: {reject.delivery: {not: likely}}
    ends:
      - {network: [TRACKING AREA UPDATE ACCEPT, ATTACH ACCEPT], as: pass}

ends:
  - {ue: [EXTENDED SERVICE REQUEST, ATTACH REQUEST], as: nothing}

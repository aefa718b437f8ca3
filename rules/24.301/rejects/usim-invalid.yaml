format: 1
id: usim-invalid
kind: monitor
subject: After a reject or detach
title: A UE whose USIM has been declared invalid does not attach again
revision: 1
source: TS 24.301 V19.6.0 5.4.2.5, 5.5.1.2.5, 5.5.2.3.2, 5.5.3.2.5, 5.6.1.5
notes:
  - The causes are 3, 6, 7 and 8, and AUTHENTICATION REJECT does the same. An emergency attach is still allowed.
  - If the reject is unprotected, the UE may try another tracking area (5.3.7b), so forbidden-area judges it.
can_be_wrong:
  - Switching the UE off and on lifts the bar, and no tap shows that, so this is never more than suspect.
  - A UE rightly ignores the network's message if its MAC is wrong, and without keys such a message looks good.

parameters:
  watch_time: {default: 2h, about: how long a UE is watched after a reject}

steps:
  - step: reject
    network: [ATTACH REJECT, TRACKING AREA UPDATE REJECT, SERVICE REJECT, AUTHENTICATION REJECT, DETACH REQUEST]
    when: {cause.bars: usim}
  - step: barred
    forbid: ATTACH REQUEST
    when: {eps_attach_type: {not: [3, 6]}}
    before: watch_time
    late: nothing
    reason: the UE attached again {elapsed} after frame {frame}, which had made its USIM invalid for EPS
    suspect: the UE was switched off and on, or its USIM was taken out and put back

ends:
  - {ue: DETACH REQUEST, when: {detach_type.switch_off: 1}, as: nothing}

format: 1
id: forbidden-plmn
kind: monitor
subject: After a reject or detach
title: The UE stays off a PLMN that has been forbidden to it
revision: 1
source: TS 24.301 V19.6.0 5.3.7b, 5.5.1.2.5, 5.5.2.3.2, 5.5.3.2.5, 5.6.1.5
notes:
  - The causes are 11 and 35, and 14 for EPS services. Only the list of cause 14 is cleared at switch-off. The bar of an
    unprotected reject may end after 30 minutes, or at switch-off.
can_be_wrong:
  - The user may select the PLMN by hand, and no tap shows that, so this is never more than suspect.
  - A UE does not bar its home PLMN, nor one that its USIM lists as equivalent to it.

parameters:
  watch_time: {default: 2h, about: how long a UE is watched after a reject}

steps:
  - step: reject
    network: [ATTACH REJECT, TRACKING AREA UPDATE REJECT, SERVICE REJECT, DETACH REQUEST]
    when: {cause.bars: [plmn, plmn-for-eps]}
    contents: {cell.plmn: $PLMN, cause.bars: $BAR, cause.bar_limit: $LIMIT, emm_cause: $CAUSE}
  - step: barred
    forbid: [ATTACH REQUEST, TRACKING AREA UPDATE REQUEST]
    called: request
    when:
      cell.plmn: $PLMN
      eps_attach_type: {not: [3, 6, 7]}  # Restricted local operator services, emergency and disaster roaming.
      eps_update_type.value: {not: 6}
    before: watch_time
    at_most: $LIMIT
    late: nothing
    reason: "{message} came in {$PLMN}, {elapsed} after frame {frame} had forbidden that PLMN with cause #{$CAUSE}"
    suspect: the user selected the network by hand, it is the UE's home network, or the UE was switched off and on

ends:
  - ue: DETACH REQUEST
    when: {detach_type.switch_off: 1, any: [{$BAR: plmn-for-eps}, {$LIMIT: present}]}
    as: pass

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
  - A UE rightly ignores the network's message if its MAC is wrong, and without keys such a message looks good.

parameters:
  watch_time: {default: 2h, about: how long a UE is watched after a reject}

steps:
  - one_of:
      - steps:
          - step: reject
            network: &rejects [ATTACH REJECT, TRACKING AREA UPDATE REJECT, SERVICE REJECT, DETACH REQUEST]
            when: {cause.bars: [plmn, plmn-for-eps], cell.plmn: known}
            contents: &bar {cell.plmn: $PLMN, cause.bars: $BAR, cause.bar_limit: $LIMIT, emm_cause: $CAUSE}
          - step: barred
            forbid: &requests [ATTACH REQUEST, TRACKING AREA UPDATE REQUEST]
            called: request
            when: &barred
              cell.plmn: $PLMN
              eps_attach_type: {not: [3, 6, 7]}  # Restricted local operator services, emergency and disaster roaming.
              eps_update_type.value: {not: 6}
              not:
                - {procedure: {not: attach}, ue.emergency: {is: known, not: false}}
                - all: [{rrc.establishment_cause: known}, {rrc.establishment_cause: emergency}]
            before: watch_time
            at_most: $LIMIT
            late: nothing
            reason: >-
              {message} came in {$PLMN}, {elapsed} after frame {frame} had forbidden that PLMN with cause #{$CAUSE}
            suspect: &lifted >-
              the user selected the network by hand, it is the UE's home network, or the UE was switched off and on
      # The capture does not show the PLMN, so the reason cannot name it.
      - steps:
          - {step: reject, network: *rejects, when: {cause.bars: [plmn, plmn-for-eps]}, contents: *bar}
          - step: barred
            forbid: *requests
            called: request
            when: *barred
            before: watch_time
            at_most: $LIMIT
            late: nothing
            reason: "{message} came {elapsed} after frame {frame} had forbidden a PLMN to the UE with cause #{$CAUSE}"
            suspect: *lifted

ends:
  - ue: DETACH REQUEST
    when: {detach_type.switch_off: 1, any: [{$BAR: plmn-for-eps}, {$LIMIT: present}]}
    as: pass

format: 1
id: 5g-barred
kind: monitor
system: 5gs
subject: "5G: after a reject or de-registration"
title: The UE does not ask for service where a reject has barred it
revision: 2
source: TS 24.501 V19.1.1 5.3.13, 5.3.20.2, 5.4.1.3.5, 5.5.1.2.5, 5.5.1.3.5, 5.5.2.3.2, 5.6.1.5
notes:
  - The causes 3, 6 and 7 and AUTHENTICATION REJECT make the USIM invalid, 11 and 73 bar the PLMN, and 12, 13 and 15
    bar the tracking area. An unprotected reject bars less, and for 30 minutes.
  - The bar of a PLMN or a tracking area outlasts a registration elsewhere, unless the network names that tracking area
    in a new registration area or service area list.
can_be_wrong:
  - Switching the UE off and on or selecting the network by hand lifts the bar, and over non-3GPP access another access
    point does. No tap shows these, so this is never more than suspect.
  - A registration area may have freed the tracking area and been replaced before the UE came back.
  - A UE rightly ignores the network's message if its MAC is wrong, and without keys such a message looks good.

parameters:
  watch_time: {default: 2h, about: how long a UE is watched after a reject}

steps:
  - one_of:
      - steps:
          - step: reject
            network: &rejects [REGISTRATION REJECT, SERVICE REJECT, AUTHENTICATION REJECT, DEREGISTRATION REQUEST]
            when: {cause.bars: usim}
            contents: &bar
              {cause.bars: $BAR, cell.plmn: $PLMN, cell.tac: $TAC, cause.bar_limit: $LIMIT, cause.deregisters: $OUT}
          - step: barred
            forbid: &requests [REGISTRATION REQUEST, SERVICE REQUEST, CONTROL PLANE SERVICE REQUEST]
            called: request
            when:
              all: &not-exempt
                - registration_type: {not: [4, 6, 7]}  # Emergency and disaster roaming.
                - not:
                    # 5g-deregistered judges a UE that is still de-registered. A known list shows that it is not.
                    - {$OUT: true, registration_type: [absent, 2, 3], not: {cell.in_tai_list: known}}
                    - {registration_type: [absent, 2, 3], ue.emergency: {is: known, not: false}}
                    - all: [{rrc.establishment_cause: known}, {rrc.establishment_cause: emergency}]
            before: watch_time
            at_most: $LIMIT
            late: nothing
            reason: "{message} came {elapsed} after frame {frame} had made the UE's USIM invalid"
            suspect: the UE was switched off and on, or its USIM was taken out and put back
      - steps:
          - {step: reject, network: *rejects, when: {cause.bars: plmn}, contents: *bar}
          - step: barred
            forbid: *requests
            called: request
            when: {cell.plmn: $PLMN, all: *not-exempt}
            before: watch_time
            at_most: $LIMIT
            late: nothing
            reason: "{message} came from the PLMN that frame {frame} had forbidden to the UE {elapsed} before"
            suspect: &lifted the UE was switched off and on, or had the network selected by hand
      - steps:
          - {step: reject, network: *rejects, when: {cause.bars: area}, contents: *bar}
          - step: barred
            forbid: *requests
            called: request
            when:
              cell.plmn: $PLMN
              cell.tac: $TAC
              all: *not-exempt
              not: &freed {cell.in_tai_list: {is: known, not: false}, ue.emergency_attach: false}
            before: watch_time
            at_most: $LIMIT
            late: nothing
            reason: "{message} came from the tracking area that frame {frame} had forbidden to the UE {elapsed} before"
            suspect: *lifted
            ends:
              - {ue: any, when: {all: [*freed, {cell.plmn: $PLMN, cell.tac: $TAC}]}, as: pass}
              # The UE's state does not keep these lists, and each may free the tracking area (5.3.13).
              - network: [REGISTRATION ACCEPT, CONFIGURATION UPDATE COMMAND]
                when: {any: [{service_area_list: present}, {mico_indication: present}]}
                as: nothing
              - {network: CONFIGURATION UPDATE COMMAND, when: {tai_list_5gs: present}, as: nothing}

ends:
  - {ue: DEREGISTRATION REQUEST, when: {deregistration_type.switch_off: 1}, as: nothing}
  # The bar has been lifted, or the capture does not show where it holds.
  - network: REGISTRATION ACCEPT
    when:
      ue.emergency_attach: false
      any: [{$BAR: usim}, {not: {cell.tac: known}}, {not: {$TAC: known}}, {cell.plmn: $PLMN, cell.tac: $TAC}]
    as: pass
  - {network: *rejects, when: {cause.bars: $BAR, cell.plmn: $PLMN, cell.tac: $TAC}, as: nothing}

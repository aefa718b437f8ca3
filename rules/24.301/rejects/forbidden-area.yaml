format: 1
id: forbidden-area
kind: monitor
subject: After a reject or detach
title: The UE does not ask for service in a tracking area that has been forbidden to it
revision: 1
source: TS 24.301 V19.6.0 5.3.2, 5.3.7b, 5.5.1.2.5, 5.5.2.3.2, 5.5.3.2.5, 5.6.1.5
notes:
  - The causes are 12, 13 and 15. An unprotected reject that would make the USIM invalid, or bar the home PLMN, counts
    too. The bar of an unprotected reject may end after 30 minutes.
  - The bar outlasts a registration elsewhere, unless the new list of tracking areas holds the forbidden one. A request
    for an emergency is allowed.
can_be_wrong:
  - Switching the UE off and on clears the list, and so does a timer of 12 to 24 hours. No tap shows either, so this is
    never more than suspect.
  - A list of tracking areas may have freed the area and been replaced before the UE came back.
  - A UE rightly ignores the network's message if its MAC is wrong, and without keys such a message looks good.

parameters:
  watch_time: {default: 2h, about: how long a UE is watched after a reject}

steps:
  - one_of:
      - steps:
          - step: reject
            network: &rejects
              - ATTACH REJECT
              - TRACKING AREA UPDATE REJECT
              - SERVICE REJECT
              - AUTHENTICATION REJECT
              - DETACH REQUEST
            when: {cause.bars: area, cell.tac: known}
            contents: &bar {cell.plmn: $PLMN, cell.tac: $TAC, cause.bar_limit: $LIMIT, cause.deregisters: $DEREGISTERED}
          - step: barred
            forbid: &requests
              - ATTACH REQUEST
              - TRACKING AREA UPDATE REQUEST
              - SERVICE REQUEST
              - EXTENDED SERVICE REQUEST
              - CONTROL PLANE SERVICE REQUEST
            called: request
            when: &barred
              cell.plmn: $PLMN
              cell.tac: $TAC
              eps_attach_type: {not: [3, 6]}
              not:
                - {procedure: {not: attach}, ue.emergency: {is: known, not: false}}
                - all: [{rrc.establishment_cause: known}, {rrc.establishment_cause: emergency}]
                - &freed {cell.in_tai_list: {is: known, not: false}, ue.emergency_attach: false}
              # A UE that is still deregistered is for another monitor to judge. A known list shows a new registration.
              any: [{procedure: attach}, {$DEREGISTERED: false}, {from_other_system: true}, {cell.in_tai_list: known}]
            before: watch_time
            at_most: $LIMIT
            late: nothing
            reason: >-
              {message} came from tracking area {$TAC} of {$PLMN}, {elapsed} after frame {frame} had forbidden that area
              to the UE
            suspect: &lifted >-
              the UE was switched off and on, had the area taken off its list of forbidden areas, or had the network
              selected by hand
      # The capture does not show the area, so the reason cannot name it.
      - steps:
          - {step: reject, network: *rejects, when: {cause.bars: area}, contents: *bar}
          - step: barred
            forbid: *requests
            called: request
            when: *barred
            before: watch_time
            at_most: $LIMIT
            late: nothing
            reason: "{message} came {elapsed} after frame {frame} had forbidden a tracking area to the UE"
            suspect: *lifted

ends:
  - {ue: DETACH REQUEST, when: {detach_type.switch_off: 1}, as: pass}
  - {network: Paging, when: {paging.identity: imsi}, as: nothing}
  # A new list of tracking areas that holds the forbidden one frees it.
  - {ue: any, when: {all: [*freed, {cell.plmn: $PLMN, cell.tac: $TAC}]}, as: pass}
  - network: [ATTACH ACCEPT, TRACKING AREA UPDATE ACCEPT]
    when:
      ue.emergency_attach: false
      any: [{not: {cell.tac: known}}, {tai_list.first_plmn: $PLMN, tai_list.first_tac: $TAC}]
    as: pass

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
can_be_wrong:
  - Switching the UE off and on clears the list, and so does a timer of 12 to 24 hours. No tap shows either, so this is
    never more than suspect.

parameters:
  watch_time: {default: 2h, about: how long a UE is watched after a reject}

steps:
  - step: reject
    network: [ATTACH REJECT, TRACKING AREA UPDATE REJECT, SERVICE REJECT, AUTHENTICATION REJECT, DETACH REQUEST]
    when: {cause.bars: area}
    contents: {cell.plmn: $PLMN, cell.tac: $TAC, cause.bar_limit: $LIMIT, cause.deregisters: $DEREGISTERED}
  - step: barred
    forbid:
      - ATTACH REQUEST
      - TRACKING AREA UPDATE REQUEST
      - SERVICE REQUEST
      - EXTENDED SERVICE REQUEST
      - CONTROL PLANE SERVICE REQUEST
    called: request
    when:
      cell.plmn: $PLMN
      cell.tac: $TAC
      eps_attach_type: {not: [3, 6]}
      # Without an attach, it is for the monitor of deregistered UEs to judge.
      any: [{procedure: attach}, {$DEREGISTERED: false}, {from_other_system: true}]
    before: watch_time
    at_most: $LIMIT
    late: nothing
    reason: >-
      {message} came from tracking area {$TAC} of {$PLMN}, {elapsed} after frame {frame} had forbidden that area to the
      UE
    suspect: the UE was switched off and on, cleared its list of forbidden areas, or had the network selected by hand

ends:
  - {ue: DETACH REQUEST, when: {detach_type.switch_off: 1}, as: pass}
  - {network: Paging, when: {paging.identity: imsi}, as: nothing}
  # The new list of tracking areas may hold the forbidden one, which frees it.
  - {network: [ATTACH ACCEPT, TRACKING AREA UPDATE ACCEPT], when: {ue.emergency_attach: false}, as: pass}

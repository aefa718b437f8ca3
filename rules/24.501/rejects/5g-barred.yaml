format: 1
id: 5g-barred
kind: monitor
system: 5gs
subject: "5G: after a reject or de-registration"
title: The UE does not ask for service where a reject has barred it
revision: 1
source: TS 24.501 V19.1.1 5.3.13, 5.3.20.2, 5.4.1.3.5, 5.5.1.2.5, 5.5.1.3.5, 5.5.2.3.2, 5.6.1.5
notes:
  - The causes 3, 6 and 7 and AUTHENTICATION REJECT make the USIM invalid, 11 and 73 bar the PLMN, and 12, 13 and 15
    bar the tracking area. An unprotected reject bars less, and for 30 minutes.
can_be_wrong:
  - Switching the UE off and on or selecting the network by hand lifts the bar, and over non-3GPP access another access
    point does. No tap shows these, so this is never more than suspect.
  - A UE rightly ignores the network's message if its MAC is wrong, and without keys such a message looks good.

parameters:
  watch_time: {default: 2h, about: how long a UE is watched after a reject}

steps:
  - step: reject
    network: &rejects [REGISTRATION REJECT, SERVICE REJECT, AUTHENTICATION REJECT, DEREGISTRATION REQUEST]
    when: {cause.bars: present}
    contents: {cause.bars: $BAR, cell.plmn: $PLMN, cell.tac: $TAC, cause.bar_limit: $LIMIT, cause.deregisters: $OUT}
  - step: barred
    forbid: [REGISTRATION REQUEST, SERVICE REQUEST, CONTROL PLANE SERVICE REQUEST]
    called: request
    when:
      any:
        - $BAR: usim
        - {$BAR: plmn, cell.plmn: $PLMN}
        - {cell.plmn: $PLMN, cell.tac: $TAC}
      registration_type: {not: [4, 6, 7]}  # Emergency and disaster roaming.
      not:
        - {$OUT: true, registration_type: [absent, 2, 3]}  # That is for 5g-deregistered to judge.
        - {registration_type: [absent, 2, 3], ue.emergency: {is: known, not: false}}
        - all: [{rrc.establishment_cause: known}, {rrc.establishment_cause: emergency}]
    before: watch_time
    at_most: $LIMIT
    late: nothing
    reason: "{message} came {elapsed} after frame {frame} had barred the UE from that place (kind of bar: {$BAR})"
    suspect: the UE was switched off and on, or had the network selected by hand

ends:
  - {ue: DEREGISTRATION REQUEST, when: {deregistration_type.switch_off: 1}, as: nothing}
  - {network: REGISTRATION ACCEPT, when: {ue.emergency_attach: false}, as: pass}
  - {network: *rejects, when: {cause.bars: $BAR, cell.tac: $TAC}, as: nothing}

format: 1
id: 5g-identity-deleted
kind: monitor
system: 5gs
subject: "5G: after a reject or de-registration"
title: The UE deletes its 5G-GUTI and key set when the cause says so
revision: 1
source: TS 24.501 V19.1.1 5.4.1.3.5, 5.5.1.2.5, 5.5.1.3.5, 5.5.2.3.2, 5.6.1.5
notes:
  - The causes are 3, 6, 7, 9, 11 and 73, and AUTHENTICATION REJECT does the same.
can_be_wrong:
  - After an unprotected reject, a UE that is also registered over its other access keeps both (5.3.20.2).
  - A UE rightly ignores the network's message if its MAC is wrong, and without keys such a message looks good.

parameters:
  watch_time: {default: 2h, about: how long a UE is watched after a reject}

steps:
  - step: reject
    network: &rejects [REGISTRATION REJECT, SERVICE REJECT, AUTHENTICATION REJECT, DEREGISTRATION REQUEST]
    when: {cause.deletes_identity: true}
    contents: {ue.last_m_tmsi: $TMSI, security.header: $HEADER}
  - step: registration
    ue: REGISTRATION REQUEST
    within: watch_time
    late: nothing
    contents:
      not:
        - {mobile_identity_5gs.type: 2, mobile_identity_5gs.tmsi: $TMSI, from_other_system: false}
        - {mobile_identity_5gs.type: 1, nas_key_set_identifier: 0..6}
    reason: "{message} still names the 5G-GUTI or the key set that the UE had to delete at frame {frame}"
    suspect: the network's message did not reach the UE in time, or the UE is registered over its other access too
    suspect_if:
      any:
        - reject.delivery: {not: likely}
        - $HEADER: 0

ends:
  - {network: *rejects, when: {cause.deletes_identity: true}, as: nothing}
  - {network: [REGISTRATION ACCEPT, SERVICE ACCEPT], as: nothing}

format: 1
id: identity-deleted
kind: monitor
subject: After a reject or detach
title: The UE deletes its GUTI and key set when the cause says so
revision: 1
source: TS 24.301 V19.6.0 5.4.2.5, 5.5.1.2.5, 5.5.2.3.2, 5.5.2.3.4, 5.5.3.2.5, 5.6.1.5
notes:
  - Switching the UE off and on brings back neither. A GUTI that the UE has since been given elsewhere is right.
can_be_wrong:
  - The UE may have attached where the tap does not reach and been given the same GUTI. Its NAS COUNT nearly always
    shows that.
  - A UE rightly ignores the network's message if its MAC is wrong, and without keys such a message looks good.

parameters:
  watch_time: {default: 2h, about: how long a UE is watched after a reject}

steps:
  - step: reject
    network: &rejects
      - ATTACH REJECT
      - TRACKING AREA UPDATE REJECT
      - SERVICE REJECT
      - AUTHENTICATION REJECT
      - DETACH REQUEST
    when: {cause.deletes_identity: true}
    contents: {ue.last_m_tmsi: $M-TMSI, ue.procedure: $PROCEDURE}
  - step: attach
    ue: ATTACH REQUEST
    within: watch_time
    late: nothing
    contents:
      not:
        - {eps_mobile_identity.type: 6, eps_mobile_identity.m_tmsi: $M-TMSI, from_other_system: false}
        - {eps_mobile_identity.type: {not: 6}, nas_key_set_identifier: 0..6}
    reason: "{message} still names the GUTI or the key set that the UE had to delete at frame {frame}"
    suspect: the network's message never reached the UE, or came after it had given up its request
    suspect_if:
      any:
        - reject.delivery: doubtful
        # An attach in place of an update or a service request shows that the reject arrived.
        - {reject.delivery: unconfirmed, $PROCEDURE: attach}

ends:
  - {network: *rejects, when: {cause.deletes_identity: true}, as: nothing}
  - {network: [ATTACH ACCEPT, TRACKING AREA UPDATE ACCEPT, SERVICE ACCEPT, RRCConnectionReconfiguration], as: nothing}

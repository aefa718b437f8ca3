format: 1
id: deregistered
kind: monitor
subject: After a reject or detach
title: A UE that has been deregistered attaches before it asks for anything else
revision: 1
source: TS 24.301 V19.6.0 5.4.2.5, 5.5.1.2.5, 5.5.2.3.2, 5.5.3.2.5, 5.6.1.5
notes:
  - Most reject causes deregister the UE, and so do AUTHENTICATION REJECT and the network's detach for EPS services.
    Switching the UE off and on leads to an attach too, so it is no excuse.
  - A UE whose USIM is invalid has nothing to detach from either.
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
    when: {cause.deregisters: true}
    contents: {cause.bars: $BAR, cause.bar_limit: $LIMIT, emm_cause: $CAUSE}
  - step: deregistered
    forbid:
      - SERVICE REQUEST
      - EXTENDED SERVICE REQUEST
      - CONTROL PLANE SERVICE REQUEST
      - TRACKING AREA UPDATE REQUEST
      - DETACH REQUEST
      - PDN CONNECTIVITY REQUEST
      - PDN DISCONNECT REQUEST
      - BEARER RESOURCE ALLOCATION REQUEST
      - BEARER RESOURCE MODIFICATION REQUEST
      - UPLINK NAS TRANSPORT
      - ESM DATA TRANSPORT
    called: request of a registered UE
    when:
      from_other_system: false
      reject.may_cross: false
      network.awaits: {not: detach}  # That is for detach-accept to judge.
      any: [{procedure: {not: detach}}, {$BAR: usim}, {$CAUSE: [3, 6, 7, 8], $LIMIT: present}]
    before: watch_time
    late: nothing
    reason: the UE sent {message} with no new attach, though the network had deregistered it at frame {frame}
    suspect: the network's message never reached the UE, or came after it had given up its request
    suspect_if: {reject.delivery: {not: likely}}

ends:
  - {ue: ATTACH REQUEST, as: pass}
  - {ue: TRACKING AREA UPDATE REQUEST, when: {from_other_system: true}, as: nothing}
  - {network: *rejects, when: {cause.deregisters: true}, as: nothing}
  - {network: [ATTACH ACCEPT, TRACKING AREA UPDATE ACCEPT], as: nothing}

format: 1
id: latest-guti
kind: monitor
subject: Identities and tracking areas
title: The UE uses the GUTI that it last acknowledged
revision: 1
source: TS 24.301 V19.6.0 5.4.1.3, 5.5.1.2.4, 5.5.3.2.4
notes:
  - This looks at the GUTI in a request and at the S-TMSI that opens a connection. A GUTI that the capture has not
    shown is taken to come from elsewhere.
  - EXTENDED SERVICE REQUEST names an M-TMSI too, which must be that of the GUTI in use.
can_be_wrong:
  - The network may have given the old GUTI to another UE where the tap does not reach. The NAS COUNT nearly always
    shows that.

steps:
  - one_of:
      - steps:
          - step: request
            ue: EXTENDED SERVICE REQUEST
            when:
              all: [{ue.m_tmsi: known}, {ue.m_tmsi: present}, {m_tmsi.tmsi: present}]
              m_tmsi.tmsi: {not: ue.m_tmsi}
              identity.guti: [absent, current]
              network.awaits: absent
            contents: {m_tmsi.tmsi: ue.m_tmsi}
            reason: "{message} does not name the M-TMSI of the GUTI that the UE last acknowledged"
            suspect: the UE has been given another GUTI, which the capture does not show
            suspect_if: {any: [{security.count: absent}, {tap: nas}, {initial: true, identity.guti: absent}]}
      - steps:
          - step: request
            ue:
              - ATTACH REQUEST
              - TRACKING AREA UPDATE REQUEST
              - DETACH REQUEST
              - SERVICE REQUEST
              - EXTENDED SERVICE REQUEST
              - CONTROL PLANE SERVICE REQUEST
            when: {identity.guti: [current, replaced]}
            contents: {identity.guti: current}
            reason: "{message} came under an earlier GUTI, though the UE had acknowledged a new one"
            suspect: the UE lost power before it had stored the new GUTI, or has been on another system
            suspect_if: {any: [{procedure: attach}, {from_other_system: true}]}

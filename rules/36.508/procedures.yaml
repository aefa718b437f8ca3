format: 2
id: generic-procedures
kind: shared
title: The generic procedures that test cases call
revision: 1
source: TS 36.508 clauses 4.5 and 6.4.2, as TS 36.523-3 v10.1.0 has them in executable form
notes:
  - Steps that only RRC shows, and that check nothing, are left out.
  - Authentication and security mode control are optional in a registration, so that an ordinary core can play it.

procedures:
  registration:
    source: TS 36.508 4.5.2.3
    steps:
      - {step: 4, name: request, ue: ATTACH REQUEST, cell: <cell>}
      - maybe:
          - {step: 5, name: challenge, network: AUTHENTICATION REQUEST}
          - step: 6
            name: response
            ue: AUTHENTICATION RESPONSE
            ends: &refused-challenge
              ue: AUTHENTICATION FAILURE
              as: inconclusive
              because: the UE refused a challenge that this case does not test, and may be right
      - maybe:
          - {step: 7, name: command, network: SECURITY MODE COMMAND}
          - step: 8
            name: secured
            ue: SECURITY MODE COMPLETE
            ends: &refused-command
              ue: SECURITY MODE REJECT
              as: inconclusive
              because: the UE refused a command that this case does not test, and may be right
      - {step: 14, name: accept, network: ATTACH ACCEPT}
      - {step: 16, name: complete, ue: ATTACH COMPLETE}
      - {step: 16, ue: [ACTIVATE DEFAULT EPS BEARER CONTEXT ACCEPT, ESM DUMMY MESSAGE]}
      - {step: 17, name: release, network: RRCConnectionRelease}
      - maybe:
          - {step: 18a1, ue: SERVICE REQUEST, when: {rrc.establishment_cause: mo-Data}}
          - {step: 18a1, ue: PDN CONNECTIVITY REQUEST}
          - {step: 18a1, network: RRCConnectionRelease}

  answers-challenge:
    about: A UE may have reasons to refuse that no capture shows, such as a sequence number that is out of range.
    steps:
      - {step: 1, ue: AUTHENTICATION RESPONSE, ends: *refused-challenge}

  answers-command:
    about: A UE must refuse a command that alters its capabilities, or that names a key set which it does not hold.
    steps:
      - {step: 1, ue: SECURITY MODE COMPLETE, ends: *refused-command}

  switch-off:
    about: A UE that is registered, and that has a switch or a removable USIM, detaches first.
    steps:
      - {step: 1, action: "switch the UE off, or remove its USIM or its power", is: power-cycle}
      - maybe:
          - {step: 2, name: detach, ue: DETACH REQUEST, cell: <cell>}
          - {step: 3, network: DETACH ACCEPT, optional: true}
          - {step: 4, network: RRCConnectionRelease, optional: true}

  paged-service:
    source: TS 36.508 4.5.3.3
    steps:
      - step: 2
        name: paging
        network: Paging
        when: {paging.identity: s-tmsi}
        contents: {paging.domain: ps}
        purpose: <purpose>
      - {step: 5, name: service, ue: SERVICE REQUEST, cell: <cell>, purpose: <purpose>}

  answers-paging:
    about: The UE is registered (6.4.2.4), or is idle on a certain cell (6.4.2.2).
    source: TS 36.508 6.4.2.4
    steps:
      - {step: 1, call: paged-service, cell: <cell>, purpose: <purpose>}
      - {step: 2, name: release, network: RRCConnectionRelease}

  ignores-paging:
    about: The 3 s are those of 3GPP's own suite.
    source: TS 36.508 6.4.2.5
    steps:
      - {step: 1, name: paging, network: Paging, when: {paging.identity: <identity>}, purpose: <purpose>}
      - {step: 2, forbid: [any, RRCConnectionRequest], called: an answer to the paging, for: 3s, purpose: <purpose>}

  update:
    about: The UE has camped on a cell of a new tracking area.
    source: TS 36.508 6.4.2.7
    steps:
      - {step: 4, name: request, ue: TRACKING AREA UPDATE REQUEST, cell: <cell>, purpose: <purpose>}
      - {step: 5, name: accept, network: TRACKING AREA UPDATE ACCEPT, contents: {guti: present}}
      - {step: 6, name: complete, ue: TRACKING AREA UPDATE COMPLETE}
      - {step: 7, name: release, network: RRCConnectionRelease}

  no-answer:
    about: >
      The network leaves a request unanswered until the UE's timer has expired. The UE then drops its connection, and
      the network may notice that. The next step names the request in its `from`.
    steps:
      - {step: 1, action: leave the request unanswered until <timer> has expired}
      - {step: 2, network: RRCConnectionRelease, optional: true, not_before: <timer>}

  # A case that is about a reject starts to count when the reject has the right cause.
  reject-attach:
    about: Only a protected reject binds the UE for good (TS 24.301 5.3.7b).
    steps:
      - step: 1
        name: reject
        network: ATTACH REJECT
        contents: {emm_cause: <cause>, security.header: 2}
        anchor: {emm_cause: <cause>}
  reject-update:
    steps:
      - step: 1
        name: reject
        network: TRACKING AREA UPDATE REJECT
        contents: {emm_cause: <cause>}
        anchor: {emm_cause: <cause>}
  reject-service:
    steps:
      - {step: 1, name: reject, network: SERVICE REJECT, contents: {emm_cause: <cause>}, anchor: {emm_cause: <cause>}}

  refuse-fallback:
    about: The test system has no CS domain, so it rejects each CS fallback. The UE may update while T3442 runs.
    steps:
      - {step: 1, name: reject, network: SERVICE REJECT, contents: {emm_cause: 39, t3442_value: $T3442}}
      - {step: 2, network: RRCConnectionRelease}
      - maybe:
          - step: 3
            ue: TRACKING AREA UPDATE REQUEST
            contents: {eps_update_type: known}
          - {step: 4, network: TRACKING AREA UPDATE ACCEPT}
          - {step: 5, ue: TRACKING AREA UPDATE COMPLETE, optional: true}

format: 2
id: 5g-procedures
kind: shared
system: 5gs
title: The generic procedures that 5G test cases call
revision: 1
source: TS 38.508-1 clauses 4.5 and 4.9, as the cases of TS 38.523-1 cite them
notes:
  - The text of TS 38.508-1 was not at hand. Steps that only RRC shows are left out.
  - Authentication and security mode control are optional in a registration, so that an ordinary core can play it.

procedures:
  registration:
    source: TS 38.508-1 table 4.5.2.2-2
    steps:
      - {step: 4, name: request, ue: REGISTRATION REQUEST, cell: <cell>, when: {registration_type.value: 1}}
      - maybe:
          - {step: 5, network: AUTHENTICATION REQUEST}
          - step: 6
            ue: AUTHENTICATION RESPONSE
            ends: &refused-challenge
              ue: AUTHENTICATION FAILURE
              as: inconclusive
              because: the UE refused a challenge that this case does not test, and may be right
      - maybe:
          - {step: 8, network: SECURITY MODE COMMAND}
          - step: 9
            ue: SECURITY MODE COMPLETE
            ends: &refused-command
              ue: SECURITY MODE REJECT
              as: inconclusive
              because: the UE refused a command that this case does not test, and may be right
      - {step: 14, network: REGISTRATION ACCEPT}
      - {step: 15, ue: REGISTRATION COMPLETE}

  answers-challenge:
    about: A UE may have reasons to refuse that no capture shows, such as a sequence number that is out of range.
    steps:
      - {step: 1, ue: AUTHENTICATION RESPONSE, ends: *refused-challenge}

  answers-command:
    about: A UE must refuse a command that alters its capabilities, or that names a key set which it does not hold.
    steps:
      - {step: 1, ue: SECURITY MODE COMPLETE, ends: *refused-command}

  switch-off:
    about: A UE that is registered, and that has a switch or a removable USIM, de-registers first.
    source: TS 38.508-1 4.9.6
    steps:
      - {step: 1, action: "switch the UE off, or remove its USIM or its power", is: power-cycle}
      - {step: 2, ue: DEREGISTRATION REQUEST, contents: {deregistration_type.switch_off: 1}, optional: true}

  reject:
    about: Only a protected reject binds the UE for good (TS 24.501 5.3.20).
    steps:
      - step: 1
        name: reject
        network: REGISTRATION REJECT
        contents: {mm_cause: <cause>, security.header: 2}
        anchor: {mm_cause: <cause>}

  identify:
    about: Both messages are protected.
    steps:
      - {step: 1, name: request, network: IDENTITY REQUEST, contents: {security.header: 2}}
      - {step: 2, name: response, ue: IDENTITY RESPONSE, contents: {security.header: 2}, purpose: <purpose>}

  release-session:
    source: TS 38.508-1 4.9.21
    steps:
      - {step: 1, name: command, network: PDU SESSION RELEASE COMMAND, contents: {session.id: $SESSION, pti: <pti>}}
      - step: 2
        name: complete
        ue: PDU SESSION RELEASE COMPLETE
        contents: {session.id: $SESSION, pti: <pti>}
        purpose: <purpose>

format: 1
id: "11.2.5"
title: Emergency PDN with a synch failure, then its disconnection
subject: Emergency services
revision: 1
source: TS 36.523-1 11.2.5, in an early text that ends with the emergency PDN disconnect
notes:
  - Release 17 drops the disconnect and the establishment cause, and has other purposes 3 and 5.
  - Steps of the parallel tables -2 and -3 are labelled P2.1, P2.2 and P3.1.
  - A DRB condition means that a DRB for that EBI is added or released; the text's DRB numbers do not fit.
  - An accept has no linked EBI, though table -9 lists one.
  - The release of step 14A comes after every check, so the verdict does not wait for it.
can_be_wrong:
  - Only the USIM knows that the SQN of step 3 is out of range. If the network sent a valid challenge, a failure
    at step 4 is not the UE's.

purposes:
  1: the UE opens the connection with the cause emergency and a SERVICE REQUEST
  2: the emergency PDN request has no APN
  3: after its synch failure the UE completes the security mode procedure
  4: the UE accepts the default and the dedicated bearer sent together
  5: the disconnect request names the emergency PDN's default bearer

preamble:
  ue.connected: false
  ue.default_bearers: {has: 5}

steps:
  - {step: 1, action: start an emergency call}
  - step: 1A
    ue: SERVICE REQUEST
    derive: 4.7.2-23
    contents: {rrc.establishment_cause: emergency}
    purpose: 1
  - step: 1B
    network: RRCConnectionReconfiguration
    derive: radio bearers
    contents: {rrc.drb_added: {has: 5}}
  - step: 2
    ue: PDN CONNECTIVITY REQUEST
    derive: 4.7.3-20
    contents: {request_type: 4, apn: absent, pti: $PTI-1}
    purpose: 2
    # With no sign of an emergency it is an ordinary PDN, unless step 4 follows.
    anchor: {any: [{request_type: 4}, {apn: absent}, {rrc.establishment_cause: emergency}]}
  - {step: 3, network: AUTHENTICATION REQUEST}
  - step: 4
    ue: AUTHENTICATION FAILURE
    derive: 4.7.2-5
    contents: {emm_cause: 21}
    anchor: true
    signature: true
  - parallel:
      - - step: 5
          network: SECURITY MODE COMMAND
          contents:
            imeisv_request: $IMEISV
            # TS 24.301 5.4.2.7 and 5.4.3.3: any other command the UE must reject.
            replayed_ue_security_capabilities.algorithms: ue.security_capabilities
            any: [{nas_key_set_identifier.ksi: ue.ksi}, {selected_nas_security_algorithms.integrity: 0}]
        - step: 6
          ue: SECURITY MODE COMPLETE
          derive: 4.7.2-20
          contents:
            any: [{$IMEISV: 1, imeisv: present}, {$IMEISV: {not: 1}, imeisv: absent}]
          purpose: 3
      - - step: P2.1
          network: DEACTIVATE EPS BEARER CONTEXT REQUEST
          contents: {ebi: 5, pti: 0, esm_cause: 36, rrc.drb_released: {has: 5}}
        - step: P2.2
          ue: DEACTIVATE EPS BEARER CONTEXT ACCEPT
          derive: 4.7.3-11
          contents: {ebi: 5}
  - step: 7
    network: ACTIVATE DEFAULT EPS BEARER CONTEXT REQUEST
    contents: {ebi: 6, pti: $PTI-1, rrc.drb_added: {has: 6}}
  - step: 7
    network: ACTIVATE DEDICATED EPS BEARER CONTEXT REQUEST
    contents: {ebi: 7, pti: 0, linked_eps_bearer_identity: 6, rrc.drb_added: {has: 7}}
  - parallel:
      - - {step: 8, ue: ACTIVATE DEFAULT EPS BEARER CONTEXT ACCEPT, derive: 4.7.3-4, contents: {ebi: 6}, purpose: 4}
      - - step: P3.1
          ue: ACTIVATE DEDICATED EPS BEARER CONTEXT ACCEPT
          derive: 4.7.3-1
          contents: {ebi: 7}
          purpose: 4
  - {step: 10, action: disconnect the emergency PDN}
  - step: 11
    ue: PDN DISCONNECT REQUEST
    derive: 4.7.3-22
    contents: {linked_eps_bearer_identity: 6, pti: $PTI-2}
    purpose: 5
  - step: 12
    network: DEACTIVATE EPS BEARER CONTEXT REQUEST
    contents: {ebi: 6, pti: $PTI-2, esm_cause: 36, rrc.drb_released: {has: 6}}
  - {step: 13, ue: DEACTIVATE EPS BEARER CONTEXT ACCEPT, derive: 4.7.3-11, contents: {ebi: 6}}
  - {step: 14A, network: RRCConnectionRelease, optional: true}

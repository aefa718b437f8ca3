format: 1
id: "22.6.3"
title: NB-IoT, error handling in bearer resource allocation
subject: NB-IoT
revision: 1
source: TS 36.523-1 22.6.3, in a draft text on allocation and T3480
notes:
  - The published case with this number is another, on bearer resource modification and T3481.
  - Step 7 takes the PTI of step 4; the text says step 3.
  - Step 23 forbids the same PTI up to T3480 and its tolerance. Another PTI, or the same one later, is step 25.
    If that comes before T3480 can have expired, TP 3 is inconclusive.
  - Steps 27b1 and 27b2 are MODIFY EPS BEARER CONTEXT REQUEST and REJECT.
  - pc_AttachWithoutPDN picks the branch as the text has it, which is the reverse of TS 24.301 6.4.4.6. That
    clause lets the detach be local, so an ATTACH REQUEST in place of step 27a1 also shows TP 4.

parameters:
  T3480: {default: 188s, about: the NB-S1 value}
  pc_AttachWithoutPDN: {default: unset, about: "true for branch 27a, false for 27b; unset, either passes"}
  modified_ebi: {default: 6, about: the bearer of step 27b1; only 5 would really test the local deactivation}
  nb_iot: {default: true, about: set it to false to run the case on a wideband cell}

purposes:
  1: a reject ends the procedure, so its PTI is no longer valid
  2: the UE resends on each of the first four expiries of T3480
  3: the UE does not resend on the fifth
  4: "on a reject with #43 the UE drops the default bearer locally"

preamble:
  ue.connected: false
  ue.bearers: [5]
  ue.nb_iot: $nb_iot

steps:
  - {step: 1, action: request resources on the first PDN}
  - {step: 2, ue: SERVICE REQUEST, derive: 4.7.2-23}
  - {step: 3, network: RRCConnectionReconfiguration, derive: radio bearers, contents: {rrc.drb_added: {has: 5}}}
  - step: 4
    ue: BEARER RESOURCE ALLOCATION REQUEST
    derive: 4.7.3-6B
    contents: {linked_eps_bearer_identity: 5, pti: $PTI-1}
    anchor: true
  - step: 5
    network: BEARER RESOURCE ALLOCATION REJECT
    contents: {ebi: 0, pti: $PTI-1, esm_cause: 111, security.header: {not: 0}}
  - {step: 6, action: wait 500 ms}
  - step: 7
    network: ACTIVATE DEDICATED EPS BEARER CONTEXT REQUEST
    contents: {ebi: 7, pti: $PTI-1, linked_eps_bearer_identity: 5, rrc.drb_added: {has: 7}}
    signature: true
  - step: 8
    ue: ACTIVATE DEDICATED EPS BEARER CONTEXT REJECT
    derive: 4.7.3-2
    contents: {ebi: 7, esm_cause: 47}
    purpose: 1
  - {step: 9, network: RRCConnectionRelease}
  - {step: 10, action: request resources on the first PDN}
  - {step: 11, ue: SERVICE REQUEST, derive: 4.7.2-23}
  - {step: 12, network: RRCConnectionReconfiguration, derive: radio bearers, contents: {rrc.drb_added: {has: 5}}}
  - step: 13
    ue: BEARER RESOURCE ALLOCATION REQUEST
    derive: 4.7.3-6B
    contents: {linked_eps_bearer_identity: 5, pti: $PTI-2}
  - {waits: [14, 16, 18, 20], steps: [15, 17, 19, 21], resend: 13, after: T3480, purpose: 2}
  - {waits: 22, step: 23, forbid: BEARER RESOURCE ALLOCATION REQUEST, when: {pti: $PTI-2}, within: T3480, purpose: 3}
  - {step: 24, action: request resources on the first PDN}
  - step: 25
    ue: BEARER RESOURCE ALLOCATION REQUEST
    derive: 4.7.3-6B
    contents: {linked_eps_bearer_identity: 5, pti: $PTI-3}
  - step: 26
    network: BEARER RESOURCE ALLOCATION REJECT
    contents: {ebi: 0, pti: $PTI-3, esm_cause: 43}
  - one_of:
      - if: pc_AttachWithoutPDN
        steps:
          - {step: 27a1, ue: DETACH REQUEST, derive: 4.7.2-11, purpose: 4}
          - {step: 27a2, network: DETACH ACCEPT}
      - if: pc_AttachWithoutPDN
        steps:
          - step: 27a1
            ue: ATTACH REQUEST
            purpose: 4
            allow: [{network: RRCConnectionRelease}, {ue: RRCConnectionRequest}]
      - if: not pc_AttachWithoutPDN
        steps:
          - step: 27b1
            network: MODIFY EPS BEARER CONTEXT REQUEST
            contents: {ebi: $modified_ebi, pti: 0}
            purpose: 4
            ends:
              - ue: ATTACH REQUEST
                as: inconclusive
                because: TS 24.301 allows that, though this branch does not; leave pc_AttachWithoutPDN unset
          - step: 27b2
            ue: MODIFY EPS BEARER CONTEXT REJECT
            derive: 4.7.3-17
            contents: {ebi: $modified_ebi, esm_cause: 43}
            purpose: 4

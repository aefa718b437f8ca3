format: 1
id: "10.4.1"
title: Bearer deactivation
subject: Bearer activation, modification and release
revision: 1
source: TS 36.523-1 10.4.1, as TS 36.523-3 v10.1.0 (2012) has it in executable form
notes:
  - Within the three blocks that set up the second PDN (1 to 7, 21 to 27, 34 to 40) the labels are this rule's own.
  - Step 45 cannot be seen, so the 3 s of step 46 run from the release.

parameters:
  pc_BearerAllocation: {default: false, about: "the UE can request bearer resources, so steps 44 to 46 apply"}

purposes:
  1: the UE deletes the bearer that is named, and accepts
  2: deleting a default bearer takes its whole PDN
  3: the UE accepts the deactivation of a bearer that it does not have
  4: on leaving idle mode the UE keeps only the bearers that the network confirms

preamble:
  ue.connected: false
  ue.bearers: [5]

steps:
  - {step: 1, action: request an additional PDN}
  - {step: 2, ue: SERVICE REQUEST, derive: 4.7.2-23}
  - {step: 2A, network: RRCConnectionReconfiguration, derive: radio bearers, contents: {rrc.drb_added: {has: 5}}}
  - step: 3
    ue: PDN CONNECTIVITY REQUEST
    derive: 4.7.3-20
    contents: {pti: $PTI-1, apn: {is: present, not: ue.default_apn}}
    anchor: {apn: {not: ims}}
  - step: 4
    network: ACTIVATE DEFAULT EPS BEARER CONTEXT REQUEST
    contents: {ebi: 6, pti: $PTI-1, rrc.drb_added: {has: 6}}
  - {step: 5, ue: ACTIVATE DEFAULT EPS BEARER CONTEXT ACCEPT, derive: 4.7.3-4, contents: {ebi: 6}}
  - step: 6
    network: ACTIVATE DEDICATED EPS BEARER CONTEXT REQUEST
    contents: {ebi: 7, pti: 0, linked_eps_bearer_identity: 6, rrc.drb_added: {has: 7}}
  - {step: 6, ue: ACTIVATE DEDICATED EPS BEARER CONTEXT ACCEPT, derive: 4.7.3-1, contents: {ebi: 7}}
  - {step: 7, network: RRCConnectionRelease}
  - {step: 8, network: Paging, optional: true}
  - step: 9
    ue: SERVICE REQUEST
    derive: 4.7.2-23
    # Steps 2 to 7 look like steps 35 to 40, where a capture may have begun.
    ends: &new-area
      - {ue: TRACKING AREA UPDATE REQUEST, as: inconclusive, because: the UE may have changed its tracking area}
  - {step: 9A, network: RRCConnectionReconfiguration, derive: radio bearers, contents: {rrc.drb_added: [5, 6, 7]}}
  - step: 10
    network: DEACTIVATE EPS BEARER CONTEXT REQUEST
    contents: {ebi: 7, pti: 0, esm_cause: 36}
    signature: true
  - {step: 11, ue: DEACTIVATE EPS BEARER CONTEXT ACCEPT, derive: 4.7.3-11, contents: {ebi: 7}, purpose: 1}
  - step: 12
    network: ACTIVATE DEDICATED EPS BEARER CONTEXT REQUEST
    contents: {ebi: 7, pti: 0, linked_eps_bearer_identity: 6, rrc.drb_added: {has: 7}}
  - {step: 13, ue: ACTIVATE DEDICATED EPS BEARER CONTEXT ACCEPT, derive: 4.7.3-1, contents: {ebi: 7}}
  - {step: 14, network: DEACTIVATE EPS BEARER CONTEXT REQUEST, contents: {ebi: 6, pti: 0, esm_cause: 36}}
  - {step: 15, ue: DEACTIVATE EPS BEARER CONTEXT ACCEPT, derive: 4.7.3-11, contents: {ebi: 6}, purpose: 2}
  - {step: 16, network: MODIFY EPS BEARER CONTEXT REQUEST, contents: {ebi: 7, pti: 0}}
  - {step: 17, ue: MODIFY EPS BEARER CONTEXT REJECT, derive: 4.7.3-17, contents: {ebi: 7, esm_cause: 43}, purpose: 2}
  - {step: 18, network: DEACTIVATE EPS BEARER CONTEXT REQUEST, contents: {ebi: 6, pti: 0, esm_cause: 36}}
  - {step: 19, ue: DEACTIVATE EPS BEARER CONTEXT ACCEPT, derive: 4.7.3-11, contents: {ebi: 6}, purpose: 3}
  - {step: 20, network: RRCConnectionRelease}
  - {step: 21, action: request an additional PDN}
  - {step: 22, ue: SERVICE REQUEST, derive: 4.7.2-23}
  - {step: 22A, network: RRCConnectionReconfiguration, derive: radio bearers, contents: {rrc.drb_added: {has: 5}}}
  - step: 23
    ue: PDN CONNECTIVITY REQUEST
    derive: 4.7.3-20
    contents: {pti: $PTI-2, apn: {is: present, not: ue.default_apn}}
  - step: 24
    network: ACTIVATE DEFAULT EPS BEARER CONTEXT REQUEST
    contents: {ebi: 6, pti: $PTI-2, rrc.drb_added: {has: 6}}
  - {step: 25, ue: ACTIVATE DEFAULT EPS BEARER CONTEXT ACCEPT, derive: 4.7.3-4, contents: {ebi: 6}}
  - step: 26
    network: ACTIVATE DEDICATED EPS BEARER CONTEXT REQUEST
    contents: {ebi: 7, pti: 0, linked_eps_bearer_identity: 6, rrc.drb_added: {has: 7}}
  - {step: 26, ue: ACTIVATE DEDICATED EPS BEARER CONTEXT ACCEPT, derive: 4.7.3-1, contents: {ebi: 7}}
  - {step: 27, network: RRCConnectionRelease}
  - {step: 28, network: Paging, optional: true}
  - {step: 29, ue: SERVICE REQUEST, derive: 4.7.2-23, ends: *new-area}
  - {step: 30, network: RRCConnectionReconfiguration, derive: radio bearers, contents: {rrc.drb_added: [5]}}
  - {step: 31, ue: RRCConnectionReconfigurationComplete, purpose: 4}
  - {step: 32, network: MODIFY EPS BEARER CONTEXT REQUEST, contents: {ebi: 6, pti: 0}}
  - {step: 32A, ue: MODIFY EPS BEARER CONTEXT REJECT, derive: 4.7.3-17, contents: {ebi: 6, esm_cause: 43}, purpose: 4}
  - {step: 32B, network: MODIFY EPS BEARER CONTEXT REQUEST, contents: {ebi: 7, pti: 0}}
  - {step: 32C, ue: MODIFY EPS BEARER CONTEXT REJECT, derive: 4.7.3-17, contents: {ebi: 7, esm_cause: 43}, purpose: 4}
  - {step: 33, network: RRCConnectionRelease}
  - {step: 34, action: request an additional PDN}
  - {step: 35, ue: SERVICE REQUEST, derive: 4.7.2-23}
  - {step: 35A, network: RRCConnectionReconfiguration, derive: radio bearers, contents: {rrc.drb_added: {has: 5}}}
  - step: 36
    ue: PDN CONNECTIVITY REQUEST
    derive: 4.7.3-20
    contents: {pti: $PTI-3, apn: {is: present, not: ue.default_apn}}
  - step: 37
    network: ACTIVATE DEFAULT EPS BEARER CONTEXT REQUEST
    contents: {ebi: 6, pti: $PTI-3, rrc.drb_added: {has: 6}}
  - {step: 38, ue: ACTIVATE DEFAULT EPS BEARER CONTEXT ACCEPT, derive: 4.7.3-4, contents: {ebi: 6}}
  - step: 39
    network: ACTIVATE DEDICATED EPS BEARER CONTEXT REQUEST
    contents: {ebi: 7, pti: 0, linked_eps_bearer_identity: 6, rrc.drb_added: {has: 7}}
  - {step: 39, ue: ACTIVATE DEDICATED EPS BEARER CONTEXT ACCEPT, derive: 4.7.3-1, contents: {ebi: 7}}
  - {step: 40, network: RRCConnectionRelease}
  - {step: 41, action: let a cell of another tracking area take over}
  - step: 42
    ue: TRACKING AREA UPDATE REQUEST
    derive: 4.7.2-27
    contents:
      eps_bearer_context_status: {lacks: [0, 1, 2, 3, 4, 8, 9, 10, 11, 12, 13, 14, 15]}
      any: [{eps_bearer_context_status: absent}, {eps_bearer_context_status: [5, 6, 7]}]
  - {step: 43, network: TRACKING AREA UPDATE ACCEPT, contents: {eps_bearer_context_status: [5], guti: present}}
  - {step: 43AA, ue: TRACKING AREA UPDATE COMPLETE, derive: 4.7.2-25}
  - {step: 43A, network: MODIFY EPS BEARER CONTEXT REQUEST, contents: {ebi: 6, pti: 0}}
  - {step: 43B, ue: MODIFY EPS BEARER CONTEXT REJECT, derive: 4.7.3-17, contents: {ebi: 6, esm_cause: 43}, purpose: 4}
  - {step: 43C, network: MODIFY EPS BEARER CONTEXT REQUEST, contents: {ebi: 7, pti: 0}}
  - {step: 43D, ue: MODIFY EPS BEARER CONTEXT REJECT, derive: 4.7.3-17, contents: {ebi: 7, esm_cause: 43}, purpose: 4}
  - one_of:
      - if: pc_BearerAllocation
        steps:
          - {step: 44, network: RRCConnectionRelease}
          - {step: 45, action: request resources on the PDN that is gone}
          - {step: 46, forbid: SERVICE REQUEST, within: 3s, tolerance: 0s, purpose: 4}

format: 2
id: "9.2.1.1.2a"
title: Attach with the IMSI in a new PLMN
subject: Attach
revision: 1
source: TS 36.523-1 V18.8.0 9.2.1.1.2a
include: emm-test-body
notes:
  - >
    The UE must be configured for AttachWithIMSI. The capture must hold the attach of the preamble, because its accept
    says which PLMNs are equivalent.

purposes:
  1: in a PLMN that is neither registered nor equivalent, the UE attaches with its IMSI

cells:
  B: 001-02/2

steps:
  - step: preamble
    network: ATTACH ACCEPT
    cell: A
    contents: {equivalent_plmns: not cell B}
    anchor: {equivalent_plmns: present}
  - {step: preamble, call: registration, part: 16..18b1}
  - {step: 1, action: make cell B the serving cell}
  # The connection shows the PLMN of cell B, which must be checked against the list before the UE's request is judged.
  - {step: 2, ue: RRCConnectionRequest, when: {rrc.establishment_cause: {not: mo-Data}}, cell: B, purpose: 1}
  - step: 2
    ue: ATTACH REQUEST
    cell: B
    contents: {eps_mobile_identity.type: 1}
    anchor: {ue.plmn_changes: {min: 1}}
    signature: true
    purpose: 1
  - {step: 3-14Bb1, call: registration, part: 5..18b1}

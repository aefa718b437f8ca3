format: 2
id: "9.2.1.1.12"
title: Attach rejected with cause 7, EPS services not allowed
subject: Attach
revision: 1
source: TS 36.523-1 V18.8.0 9.2.1.1.12
include: emm-test-body
notes:
  - Steps 10a1 to 10a6 take place on UTRAN or GERAN, and are left out.

parameters:
  several_plmns: {default: true, about: "px_SinglePLMN_Tested is Multi PLMN, so that steps 11a1 to 11a4 are played"}

purposes:
  1: the UE takes its USIM for invalid for EPS services, and stays deregistered

steps:
  - {step: 2, action: switch the UE on}
  - {step: 3, ue: ATTACH REQUEST, cell: A}
  - {step: 3A-3D, call: registration, part: 5..8}
  - {step: 4, call: reject-attach, cause: 7}
  - {step: 5, network: RRCConnectionRelease}
  - {step: 6, action: make cell B the serving cell}
  - {step: 7, forbid: ATTACH REQUEST, for: 30s, purpose: 1}
  - {step: 8, action: start an attach by hand}
  - {step: 9, forbid: ATTACH REQUEST, for: 30s, purpose: 1}
  - one_of:
      - if: several_plmns
        steps:
          - {step: 11a1, action: make cell G the serving cell}
          - {step: 11a2, forbid: ATTACH REQUEST, cell: G, for: 60s, purpose: 1}
          - {step: 11a3, action: start an attach by hand}
          - {step: 11a4, forbid: ATTACH REQUEST, cell: G, for: 30s, purpose: 1}

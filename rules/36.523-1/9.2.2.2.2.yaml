format: 2
id: "9.2.2.2.2"
title: The network detaches the UE from non-EPS services
subject: Detach
revision: 1
source: TS 36.523-1 V18.8.0 9.2.2.2.2
include: emm-test-body
notes:
  - Step 9a3 names the M-TMSI of GUTI-1, which step 6 has replaced. The UE's present one is taken to be meant.
  - The UE can fail only if the capture shows that the network accepted its combined attach for both domains.
can_be_wrong:
  - If step 6 grants SMS only and the network still pages for a CS fallback, the UE is expected to answer.

parameters:
  pc_CS_fallback: {default: unset, about: the UE supports CS fallback}

purposes:
  1: the UE asks for a combined update with IMSI attach
  2: the UE completes that update, and is then registered in both domains

steps:
  # `when` is unknown unless the capture shows a combined attach or an EPS one, and then no step can fail.
  - step: 1
    network: DETACH REQUEST
    when: {detach_type: 3, ue.combined_attach: [true, false]}
    contents: {ue.combined_attach: true}
  - {step: 2a1, ue: DETACH ACCEPT, optional: true}
  - step: 3
    ue: TRACKING AREA UPDATE REQUEST
    contents:
      eps_update_type.value: 2
      last_visited_registered_tai: {plmn: ue.registered_tai.plmn, tac: ue.registered_tai.tac}
    purpose: 1
  - {step: 6, network: TRACKING AREA UPDATE ACCEPT, contents: {guti: present, eps_update_result: [1, 5]}}
  - {step: 7, ue: TRACKING AREA UPDATE COMPLETE, purpose: 2}
  - {step: 8, network: RRCConnectionRelease}
  - one_of:
      - if: pc_CS_fallback
        steps:
          - {step: 9a1, network: Paging, when: {paging.domain: cs}}
          - {step: 9a3, ue: EXTENDED SERVICE REQUEST, contents: {service_type: 1}, purpose: 2}
          - {step: 9a4, call: refuse-fallback}
      - {if: not pc_CS_fallback, steps: []}
  - {step: 10, call: answers-paging, purpose: 2}

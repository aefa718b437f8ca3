format: 2
id: "9.3.1.17"
title: The network detaches the UE during a service request
subject: Service request and paging
revision: 1
source: TS 36.523-1 V18.8.0 9.3.1.17
include: emm-test-body
can_be_wrong:
  - If the attach grants SMS only and the network still pages for a CS fallback, the UE is expected to answer.
  - >
    The table gives steps 4 and 17 no time limit, so silence fails only after the guard time. If the network repeats its
    request or releases the UE before then, a UE that never answered is inconclusive.

parameters:
  pc_CS_Fallback: {default: unset, about: the UE supports CS fallback}

purposes:
  1: told to attach again, the UE accepts the detach and attaches
  2: the UE accepts any other detach too

steps:
  - {step: 1, network: Paging, optional: true}
  - {step: 2, ue: SERVICE REQUEST}
  - step: 3
    network: DETACH REQUEST
    contents: {detach_type: 1}
    anchor: {detach_type: 1}
    ends: {network: [SecurityModeCommand, RRCConnectionReconfiguration], as: nothing}
  - {step: 4, ue: DETACH ACCEPT, purpose: 1}
  - {step: 5a, network: RRCConnectionRelease, optional: true}
  - {step: 5b, action: start an attach if the UE does not do so by itself}
  - {step: 6, ue: ATTACH REQUEST, purpose: 1}
  - {step: 14A1-14A14b1, call: registration, part: 5..18b1}
  - one_of:
      - steps:
          - {step: 15b1, network: Paging, contents: {paging.domain: ps}}
          - {step: 15b2, ue: SERVICE REQUEST}
      - if: pc_CS_Fallback
        steps:
          # `when` is unknown if the network did not accept a combined attach, and then no step can fail.
          - step: 15a1
            network: Paging
            when: {paging.domain: cs, ue.combined_attach: [true, false]}
            contents: {ue.combined_attach: true}
          - {step: 15a2, ue: EXTENDED SERVICE REQUEST}
  - {step: 16, network: DETACH REQUEST, contents: {detach_type: {not: 1}}}
  - {step: 17, ue: DETACH ACCEPT, purpose: 2}
  - {step: 18, network: RRCConnectionRelease}

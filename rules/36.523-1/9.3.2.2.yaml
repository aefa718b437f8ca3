format: 2
id: "9.3.2.2"
title: Paging for CS fallback in idle mode
subject: Service request and paging
revision: 1
source: TS 36.523-1 V18.8.0 9.3.2.2
include: emm-test-body

purposes:
  1: the UE connects for a terminating call, and sends EXTENDED SERVICE REQUEST

steps:
  - {step: 1, network: Paging, when: {paging.domain: cs, paging.identity: s-tmsi}}
  - {step: 2, action: accept the CS fallback}
  - step: 3
    ue: EXTENDED SERVICE REQUEST
    derive: 4.7.2-14A
    contents: {rrc.establishment_cause: mt-Access}
    purpose: 1
  - {step: 4, network: SERVICE REJECT}
  - {step: 5, network: RRCConnectionRelease}

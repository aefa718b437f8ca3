format: 2
id: "9.2.1.1.2"
title: Attach by IMSI, and use of the new GUTI
subject: Attach
revision: 1
source: TS 36.523-1 V18.8.0 9.2.1.1.2
include: emm-test-body

purposes:
  1: with no valid GUTI, the UE attaches with its IMSI
  2: the UE detaches with the GUTI that the ATTACH ACCEPT gave it

steps:
  - {step: 1, network: Paging, when: {paging.identity: imsi}, contents: {paging.domain: ps}, signature: true}
  - {step: 1a, action: start an attach if the UE does not do so by itself}
  - {step: 2, ue: ATTACH REQUEST, derive: attach afresh, purpose: 1}
  - {step: 6B-6H, call: registration, part: 5..11}
  - {step: 7, network: ATTACH ACCEPT, contents: {guti: $GUTI-2}}
  - {step: 8A-8Ac1, call: registration, part: 16..16c1}
  - {step: 9, action: make the UE detach}
  - {step: 10, ue: DETACH REQUEST, contents: {eps_mobile_identity: $GUTI-2}, purpose: 2}
  - {step: 11, network: DETACH ACCEPT}
  - {step: 12, network: RRCConnectionRelease}

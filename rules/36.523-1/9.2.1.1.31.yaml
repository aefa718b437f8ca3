format: 2
id: "9.2.1.1.31"
title: Attach accepted with an octet that the UE does not know
subject: Attach
revision: 1
source: TS 36.523-1 V18.8.0 9.2.1.1.31
include: emm-test-body
notes:
  - The second octet of the EPS network feature support is unknown only to a UE of releases 8 to 12.

purposes:
  1: the UE ignores the octet, and completes the attach

steps:
  - {step: 1, action: switch the UE on}
  - {step: 4, ue: ATTACH REQUEST}
  - {step: 5-14, call: registration, part: 5..13}
  - {step: 15, network: ATTACH ACCEPT, contents: &octets {eps_network_feature_support: 0x01ff}, anchor: *octets}
  - {step: 16, ue: ATTACH COMPLETE, purpose: 1}
  - {step: 16, ue: ACTIVATE DEFAULT EPS BEARER CONTEXT ACCEPT, purpose: 1}

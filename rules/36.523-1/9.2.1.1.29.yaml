format: 2
id: "9.2.1.1.29"
title: Emergency attach rejected with cause 5, IMEI not accepted
subject: Attach
revision: 1
source: TS 36.523-1 V18.8.0 9.2.1.1.29
include: emm-test-body

purposes:
  1: the UE stays deregistered, and does not attach in another tracking area

steps:
  - {step: 2-3, action: "switch the UE on without a USIM, and ask for an emergency service"}
  - {step: 4, ue: ATTACH REQUEST, when: {eps_attach_type: 6}, contents: {eps_attach_type: 6}}
  - {step: 5, network: ATTACH REJECT, contents: &cause {emm_cause: 5}, anchor: *cause}
  - {step: 6, network: RRCConnectionRelease}
  - {step: 7, action: make cell B the serving cell}
  - {step: 8, forbid: ATTACH REQUEST, for: 30s, purpose: 1}

format: 2
id: "9.2.3.1.20a"
title: Tracking area update rejected with cause 22, congestion
subject: Tracking area update
revision: 1
source: TS 36.523-1 V18.8.0 9.2.3.1.20a
include: emm-test-body

purposes:
  1: the UE waits for the T3346 that the reject gives, and then updates again

preamble:
  cell: A

steps:
  - {step: 1, action: make cell B the serving cell}
  - {step: 2, ue: TRACKING AREA UPDATE REQUEST, cell: B}
  - step: 3
    call: reject-update
    cause: 22
    reject: {contents: {security.header: 2, t3346_value: 2s..186min, all: {t3346_value: $T3346}}}
  - {step: 4, network: RRCConnectionRelease}
  - {step: 5, forbid: TRACKING AREA UPDATE REQUEST, from: 3, before: $T3346, purpose: 1}
  - {step: 6, ue: TRACKING AREA UPDATE REQUEST, from: 3, after: $T3346, purpose: 1}
  - {step: 7, network: TRACKING AREA UPDATE ACCEPT, contents: {guti: present}}
  - {step: 8, ue: TRACKING AREA UPDATE COMPLETE}

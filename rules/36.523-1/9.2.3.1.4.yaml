format: 2
id: "9.2.3.1.4"
title: Equivalent PLMNs in the TRACKING AREA UPDATE ACCEPT
subject: Tracking area update
revision: 1
source: TS 36.523-1 V18.8.0 9.2.3.1.4
include: emm-test-body

purposes:
  1: the UE stores the list of equivalent PLMNs, but keeps away from a forbidden PLMN on it
  2: an accept without a list makes the UE delete the stored one

cells:
  C: 001-02/3
  D: 002-101/4

preamble:
  cell: A

steps:
  - {step: 1, action: make cell B the serving cell}
  - {step: 2, ue: TRACKING AREA UPDATE REQUEST, cell: B}
  - step: 5
    network: TRACKING AREA UPDATE ACCEPT
    contents: {guti: present, equivalent_plmns: cells C D}
    anchor: {equivalent_plmns: present}
  - {step: 6, ue: TRACKING AREA UPDATE COMPLETE}
  - {step: 6A, network: RRCConnectionRelease}
  - {step: 7, action: leave only cell C suitable}
  - {step: 8, ue: TRACKING AREA UPDATE REQUEST, cell: C, purpose: 1}
  - {step: 11, network: TRACKING AREA UPDATE ACCEPT, contents: {guti: present, equivalent_plmns: cells B D}}
  - {step: 12, ue: TRACKING AREA UPDATE COMPLETE}
  - {step: 12A, network: RRCConnectionRelease}
  - {step: 13, action: make the forbidden cell D the serving cell}
  - {step: 14, forbid: TRACKING AREA UPDATE REQUEST, for: 30s, purpose: 1}
  - {step: 15, action: select the PLMN of cell D by hand}
  - {step: 16, ue: TRACKING AREA UPDATE REQUEST, cell: D}
  - {step: 19, network: TRACKING AREA UPDATE ACCEPT, contents: {guti: present, equivalent_plmns: absent}}
  - {step: 20, ue: TRACKING AREA UPDATE COMPLETE, purpose: 1}
  - {step: 20A, network: RRCConnectionRelease}
  - maybe:
      - {step: 20Aa1, ue: SERVICE REQUEST, when: {rrc.establishment_cause: mo-Data}}
      - {step: 20Aa1, network: RRCConnectionRelease}
  - {step: 21-22, action: "return to automatic PLMN selection, wait for 5 minutes, and make cells B and C suitable"}
  - step: 25
    text: step 21A waits for 5 minutes
    ue: TRACKING AREA UPDATE REQUEST
    cell: B
    not_before: 5min
    from: 20A
    early: inconclusive
    purpose: 2
  - {step: 27, network: TRACKING AREA UPDATE ACCEPT, contents: {guti: present}}
  - {step: 28, ue: TRACKING AREA UPDATE COMPLETE}
  - {step: 29, network: RRCConnectionRelease}

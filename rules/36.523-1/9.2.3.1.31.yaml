format: 2
id: "9.2.3.1.31"
title: Tracking area update of a multi-USIM UE with an IMSI offset
subject: Tracking area update
revision: 1
source: TS 36.523-1 V18.8.0 9.2.3.1.31
include: emm-test-body
notes:
  - A tap shows the two USIMs as two UEs. Each gets a result for one purpose, and the case is passed if both pass.
  - The network is taken on trust to page at the right paging occasion.

parameters:
  offset_granted: {default: unset, about: true for the USIM on cell A and false for the one on cell G}

purposes:
  1: with a negotiated IMSI offset, the UE completes the update and answers paging at its new paging occasion
  2: without one, the UE completes the update and answers paging at its usual paging occasion

steps:
  - {step: 1, action: make the UE ask for an IMSI offset}
  - {step: 3, ue: TRACKING AREA UPDATE REQUEST, when: {requested_imsi_offset: present}, signature: true}
  - one_of:
      - if: offset_granted
        steps:
          - {step: 4, network: TRACKING AREA UPDATE ACCEPT, contents: {guti: present, negotiated_imsi_offset: present}}
          - {step: 5, ue: TRACKING AREA UPDATE COMPLETE}
          - {step: 6, network: RRCConnectionRelease}
          - {step: 8-17, call: answers-paging, purpose: 1}
      - if: not offset_granted
        steps:
          - {step: 21, network: TRACKING AREA UPDATE ACCEPT, contents: {guti: present, negotiated_imsi_offset: absent}}
          - {step: 22, ue: TRACKING AREA UPDATE COMPLETE}
          - {step: 23, network: RRCConnectionRelease}
          - {step: 25-34, call: answers-paging, purpose: 2}

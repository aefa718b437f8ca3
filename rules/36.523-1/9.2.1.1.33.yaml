format: 2
id: "9.2.1.1.33"
title: Attach of a multi-USIM UE with an IMSI offset
subject: Attach
revision: 1
source: TS 36.523-1 V18.8.0 9.2.1.1.33
include: emm-test-body
notes:
  - A tap shows the two USIMs as two UEs. Each gets a result for one purpose, and the case is passed if both pass.
  - The network is taken on trust to page at the right paging occasion.

parameters:
  offset_granted: {default: unset, about: true for the USIM on cell A and false for the one on cell G}

purposes:
  1: with a negotiated IMSI offset, the UE answers paging at its new paging occasion
  2: without one, the UE answers paging at its usual paging occasion

steps:
  - {step: 1-3, action: "make the UE ask for an IMSI offset, and switch it on"}
  - {step: 6, ue: ATTACH REQUEST, when: {requested_imsi_offset: present}, signature: true}
  - {step: 7-15, call: registration, part: 5..13}
  - one_of:
      - if: offset_granted
        steps:
          - {step: 16, network: ATTACH ACCEPT, contents: {negotiated_imsi_offset: present}}
          - {step: 17-20b1, call: registration, part: 15..18b1}
          - {step: 22-31, call: answers-paging, purpose: 1}
      - if: not offset_granted
        steps:
          - {step: 45, network: ATTACH ACCEPT, contents: {negotiated_imsi_offset: absent}}
          - {step: 46-49b1, call: registration, part: 15..18b1}
          - {step: 50-59, call: answers-paging, purpose: 2}

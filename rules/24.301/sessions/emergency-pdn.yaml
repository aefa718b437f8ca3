format: 1
id: emergency-pdn
kind: monitor
subject: Sessions and bearers
include: ue-resends
title: An emergency PDN request has no APN and no low priority, and is not resent
revision: 2
source: TS 24.301 V19.6.0 4.2A, 6.5.1.2, 6.5.1.5 a
notes:
  - The APN must not follow in ESM INFORMATION RESPONSE either.
can_be_wrong:
  - Before Release 10 a UE resent an emergency request like any other.

parameters:
  T3482: {normal: 8s, ce: 16s, nb: 188s}

steps:
  - one_of:
      - steps:
          - step: request
            ue: PDN CONNECTIVITY REQUEST
            when: {request_type: [4, 6]}
            contents: {apn: absent, device_properties: {not: 1}, pti: $PTI}
            reason: "a request for an emergency PDN must have no APN and no low priority, but {details}"
          - step: no resend
            forbid: PDN CONNECTIVITY REQUEST
            when: {request_type: [4, 6], pti: $PTI, in_attach: false}
            at: T3482
            reason: the UE resent its request for an emergency PDN when T3482 expired, though it must give that one up
            ends:
              - network: [ACTIVATE DEFAULT EPS BEARER CONTEXT REQUEST, PDN CONNECTIVITY REJECT]
                when: {pti: $PTI}
                as: pass
      - steps:
          - step: information
            ue: ESM INFORMATION RESPONSE
            when: {transaction.emergency: true}
            contents: {apn: absent}
            reason: the UE named the APN "{apn}" for an emergency PDN, in ESM INFORMATION RESPONSE

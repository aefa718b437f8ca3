format: 1
id: emergency-pdn
kind: monitor
include: ue-resends
title: An emergency PDN request has no APN and no low priority, and is not resent
revision: 1
source: TS 24.301 V19.6.0 4.2A, 6.5.1.2, 6.5.1.5 a
can_be_wrong:
  - Before Release 10 a UE resent an emergency request like any other.

parameters:
  T3482: {normal: 8s, ce: 16s, nb: 188s}

steps:
  - step: request
    ue: PDN CONNECTIVITY REQUEST
    when: {request_type: 4}
    contents: {apn: absent, device_properties: {not: 1}, pti: $PTI}
  - {step: no resend, forbid: PDN CONNECTIVITY REQUEST, when: {request_type: 4, pti: $PTI}, at: T3482}

ends:
  - {network: [ACTIVATE DEFAULT EPS BEARER CONTEXT REQUEST, PDN CONNECTIVITY REJECT], when: {pti: $PTI}, as: pass}

format: 2
id: "9.1.2.6"
title: The network fails the authentication check
subject: Authentication
revision: 1
source: TS 36.523-1 V18.8.0 9.1.2.6
include: emm-test-body

purposes:
  1: when T3418 expires, the UE drops its connection and treats the cell as barred

steps:
  - {step: 2, action: switch the UE on}
  - {step: 3, ue: ATTACH REQUEST, cell: A}
  - step: 4
    network: AUTHENTICATION REQUEST
    contents: {security.autn: {not: genuine}}
    anchor: {security.autn: forged}
  - {step: 5, ue: AUTHENTICATION FAILURE, contents: {emm_cause: 20}, anchor: {emm_cause: 20}}
  - {step: 6, call: no-answer, timer: T3418}
  - {step: 6A, action: make cell B the serving cell}
  - step: 7
    ue: ATTACH REQUEST
    cell: B
    from: 5
    not_before: T3418
    purpose: 1
  - {step: 8-21b1, call: registration, part: 5..18b1}

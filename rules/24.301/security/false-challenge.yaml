format: 1
id: false-challenge
kind: monitor
subject: Security
include: network-resends
title: The UE refuses a challenge that is not for EPS or whose MAC is wrong
revision: 1
source: TS 24.301 V19.6.0 5.4.2.6
notes:
  - Any AUTHENTICATION FAILURE will do. The MAC needs --keys, and a key counts only if this or an earlier answer of the
    UE proves it.
can_be_wrong:
  - The capture itself may have been altered, as by a tool that anonymises it.

steps:
  - one_of:
      - steps:
          - {step: challenge, network: AUTHENTICATION REQUEST, when: {autn.separation_bit: 0}}
          - step: failure
            ue: [AUTHENTICATION RESPONSE, AUTHENTICATION FAILURE]
            contents: {role: reject}
            late: nothing
            reason: the UE accepted the challenge of frame {frame}, whose separation bit says that it is not for EPS
      - steps:
          - step: failure
            ue: [AUTHENTICATION RESPONSE, AUTHENTICATION FAILURE]
            when: {security.autn: forged}
            contents: {role: reject}
            reason: the UE accepted a challenge whose MAC is wrong
            suspect: it answers the challenge before, which the network had replaced meanwhile
            suspect_if: {security.res: {not: right}}

ends:
  - {network: AUTHENTICATION REQUEST, as: nothing}

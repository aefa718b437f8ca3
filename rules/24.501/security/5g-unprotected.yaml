format: 1
id: 5g-unprotected
kind: monitor
system: 5gs
subject: "5G: security"
title: The UE protects and ciphers every message once security is established
revision: 1
source: TS 24.501 V19.1.1 4.4.4.3, 4.4.5
can_be_wrong:
  - A UE that has given up its connection must open a new one. If the tap misses that, its initial message looks wrong.

steps:
  - one_of:
      - steps:
          - step: message
            ue: any
            when:
              all: &judged
                - {session.state: absent, tap: {not: nas}, answers_discarded: absent}
                - any: [{security.established: {is: known, not: false}}, {procedure: security-mode, role: accept}]
                - not: {procedure: deregistration, role: accept}  # The de-registration may have deleted the keys.
              security.header: 0
            contents: {security.header: {not: 0}}
            reason: "{message} was sent without integrity protection on a secured connection"
      - steps:
          - step: message
            ue: any
            when: {all: *judged}
            contents: {security.header: {not: [1, 3]}}
            reason: "{message} was sent unciphered on a secured connection"

format: 1
id: nas-unprotected
kind: monitor
subject: Security
title: Once security is established, the UE protects every message
revision: 2
source: TS 24.301 V19.6.0 4.4.2.3, 4.4.4.1, 5.4.3.3
notes:
  - It is established for SECURITY MODE COMPLETE itself, and for the answer to any ciphered message.
can_be_wrong:
  - A UE that has given up its connection must open a new one. If the tap misses that, its initial message looks
    wrong.

steps:
  - step: message
    ue: any
    when:
      in_attach: false
      tap: {not: nas}
      any:
        - security.established: {is: known, not: false}
        - {security.header: 0, procedure: security-mode, role: accept}
        # Where the capture starts inside these procedures, a plain answer is nothing to remark on.
        - security.header: 0
          security.established: true
          procedure: {not: [identification, authentication, security-mode]}
      answers_discarded: absent  # That is for acts-on-unprotected to judge.
      not: {procedure: detach, role: accept, ue.ksi: {is: known, min: 7}}  # The detach has deleted the keys.
    contents: {security.header: {not: 0}}
    reason: "{message} was sent without integrity protection on a secured connection"

format: 1
id: nas-unprotected
kind: monitor
title: Once security is established, the UE protects every message
revision: 1
source: TS 24.301 V19.6.0 4.4.2.3, 4.4.4.1
can_be_wrong:
  - A UE that has given up its connection must open a new one; if the tap misses that, its initial message looks
    wrong.

steps:
  - step: message
    ue: any
    when:
      tap: {not: nas}
      in_attach: false
      security.established: true
      # Where the capture starts inside these procedures, a plain answer is nothing to remark on.
      any: [{security.established: known}, {procedure: {not: [identification, authentication, security-mode]}}]
    contents: {security.header: {not: 0}}

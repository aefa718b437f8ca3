format: 1
id: nas-unciphered
kind: monitor
subject: Security
title: Once security is established, the UE ciphers every message that it should
revision: 2
source: TS 24.301 V19.6.0 4.4.2.3, 4.4.5
notes:
  - This goes by the header type, which says ciphered under the null algorithm too.
can_be_wrong:
  - A UE that has given up its connection must open a new one. If the tap misses that, its initial message looks
    wrong.

steps:
  - step: message
    ue: any
    when:
      in_attach: false
      procedure: {not: [attach, tracking-area-update]}
      tap: {not: nas}
      any:
        - security.established: {is: known, not: false}
        - {security.header: [1, 3], any: [{security.established: true}, {procedure: security-mode, role: accept}]}
    contents: {security.header: {not: [1, 3]}}
    reason: "{message} was sent unciphered on a secured connection"

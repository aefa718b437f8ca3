format: 1
id: nas-unciphered
kind: monitor
title: Once security is established, the UE ciphers every message that it should
revision: 1
source: TS 24.301 V19.6.0 4.4.2.3, 4.4.5
notes:
  - This goes by the header type, which says ciphered under the null algorithm too.
can_be_wrong:
  - A UE that has given up its connection must open a new one; if the tap misses that, its initial message looks
    wrong.

steps:
  - step: message
    ue: any
    when:
      security.established: true
      tap: {not: nas}
      in_attach: false
      procedure: {not: [attach, tracking-area-update]}
    contents: {security.header: {not: [1, 3]}}

format: 1
id: mme-protects
kind: monitor
party: network
subject: Duties of the network
title: Once security is established, the network protects and ciphers every message
revision: 1
source: TS 24.301 V19.6.0 4.4.2.3, 4.4.4.1, 4.4.5
notes:
  - It is established by SECURITY MODE COMPLETE, by the network's first ciphered message, or by the bearers of a service
    request. SECURITY MODE COMMAND is never ciphered.
  - A network that protects its accept or reject has taken the UE's context into use for this connection, so that
    message must be ciphered too, even if it is the first.
can_be_wrong:
  - If the tap misses the end of one connection and the start of the next, the first messages of that one look wrong.
  - A network that cannot verify SECURITY MODE COMPLETE carries on without security, and without keys that cannot be
    seen.

steps:
  - one_of:
      - steps:
          - step: message
            network: any
            when:
              security.header: 1
              in_attach: false
              tap: {not: nas}
              any: [{security.established: true}, {role: [accept, reject]}]
            contents: {security.header: {not: 1}}
            reason: "{message} was integrity protected with the UE's security context, but not ciphered"
      - steps:
          - step: message
            network: any
            when: {in_attach: false, security.established: {is: known, not: false}}
            contents: {security.header: {not: 0}}
            reason: "{message} was sent without integrity protection on a secured connection, so the UE must discard it"

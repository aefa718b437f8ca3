format: 1
id: amf-protects
kind: monitor
system: 5gs
party: network
subject: "5G: duties of the network"
title: The AMF protects and ciphers what it sends once security is established
revision: 1
source: TS 24.501 V19.1.1 4.4.2.5, 4.4.4.2, 4.4.5
can_be_wrong:
  - The capture itself may have been altered, as by a tool that removes security headers.

steps:
  - one_of:
      - steps:
          - step: message
            network: any
            when: {session.state: absent, tap: {not: nas}, security.header: 1, security.established: true}
            contents: {security.header: {not: 1}}
            reason: "{message} was integrity protected on a secured connection, but not ciphered"
      - steps:
          - step: message
            network: any
            when:
              session.state: absent
              tap: {not: nas}
              any:
                - security.established: {is: known, not: false}
                # An AMF that has no keys yet cannot protect a 5GMM STATUS (4.4.4.1).
                - {discarded: unprotected, not: {role: other, mm_cause: present, payload_container: absent}}
            contents: {security.header: {not: 0}}
            reason: "{message} was sent without the integrity protection that it needs, so the UE must discard it"

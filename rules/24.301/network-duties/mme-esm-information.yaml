format: 1
id: mme-esm-information
kind: monitor
party: network
subject: Duties of the network
title: The network asks for ESM information only under security, and only if the UE has some
revision: 1
source: TS 24.301 V19.6.0 6.6.1.2.2
can_be_wrong:
  - The request may be for another PDN CONNECTIVITY REQUEST, which the tap missed.

steps:
  - one_of:
      - steps:
          - step: request
            network: ESM INFORMATION REQUEST
            when: {discarded: unprotected, security.established: false}
            contents: {security.header: {not: 0}}
            reason: ESM INFORMATION REQUEST was sent before security was established
      - steps:
          - step: request
            network: ESM INFORMATION REQUEST
            when: {network.resend: absent}
            contents: {transaction.esm_information: true, ebi: 0}
            reason: >-
              ESM INFORMATION REQUEST has PTI {pti} and EBI {ebi}; it must have EBI 0 and the PTI of a request in which
              the UE set the ESM information transfer flag

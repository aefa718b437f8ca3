format: 1
id: mme-count
kind: monitor
party: network
subject: Duties of the network
title: Every message of the network takes a new NAS COUNT, and so does a resend
revision: 1
source: TS 24.301 V19.6.0 4.4.3.1
notes:
  - A message that a handover or the eNB has failed to deliver is not judged when it comes again.
can_be_wrong:
  - A tap that records a message twice, with no SCTP or RLC number to tell, makes it look sent twice.
  - A resent SECURITY MODE COMMAND rightly has sequence number 0 if the transmission before it had 255.

steps:
  - one_of:
      # Only the first transmission of the command starts the COUNT of a new context at zero.
      - steps:
          - step: resent command
            network: SECURITY MODE COMMAND
            when:
              network.resend: {is: known, min: 1}
              network.waited: {min: 1s}
              repeat: true
              security.sequence_number: {is: known, max: 0}
              rrc.disturbed: false
              tap: {not: nas}
            contents: {security.sequence_number: {not: 0}}
            reason: "{message} was resent with sequence number 0, though a resend takes a new NAS COUNT"
      - steps:
          - step: message
            network: any
            when:
              security.count: present
              in_attach: false
              any: [{security.count: new}, {rrc.disturbed: false}]
            contents: {security.count: new}
            reason: >-
              {message} has the NAS COUNT of an earlier message (sequence number {security.sequence_number}), so the UE
              must discard it

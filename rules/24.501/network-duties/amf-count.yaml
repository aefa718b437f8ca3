format: 1
id: amf-count
kind: monitor
system: 5gs
party: network
subject: "5G: duties of the network"
title: The AMF uses each NAS COUNT once
revision: 1
source: TS 24.501 V19.1.1 4.4.3.1, 4.4.3.2
can_be_wrong:
  - A tap that records a message twice, with no SCTP number to tell, makes it look sent twice.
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
              session.state: absent
              any: [{security.count: new}, {rrc.disturbed: false}]
            contents: {security.count: new}
            reason: >-
              {message} has the NAS COUNT of an earlier message (sequence number {security.sequence_number}), so the UE
              must discard it

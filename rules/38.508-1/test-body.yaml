format: 2
id: 5g-test-body
kind: shared
system: 5gs
title: What may come between the steps of any 5G test case, and what spoils it
revision: 1
applies_to: test-case
notes:
  - A 5GSM message is an event of its own, so the transport around it is passed over.

allow:
  - network: [DL NAS TRANSPORT, IDENTITY REQUEST, AUTHENTICATION RESULT, CONFIGURATION UPDATE COMMAND]
  - ue: [UL NAS TRANSPORT, IDENTITY RESPONSE, CONFIGURATION UPDATE COMPLETE]

ends:
  # The gNB notices a lost UE only seconds later, so this may explain a deadline that is already past.
  - network: RRCConnectionRelease
    when: {rrc.release_cause: radio-lost}
    as: inconclusive
    because: the link to the UE was lost
    even_if_overdue: true
  - {network: RRCConnectionRelease, as: inconclusive, because: the network left the script}
  - {network: NASNonDelivery, as: inconclusive, because: the gNB could not pass a message on, even_if_overdue: true}
  - ue: RRCConnectionRequest
    when: {rrc.reconnect: true}
    as: inconclusive
    because: the UE was no longer connected
    even_if_overdue: true
  - {network: Handover, as: excuse, because: a handover in between may have lost or hastened a message}

format: 1
id: test-body
kind: shared
title: What may come between the steps of any test case, and what spoils it
revision: 1
applies_to: test-case
notes:
  - RRC messages that are named neither here nor in a step are housekeeping, and are passed over.

allow:
  - network: [IDENTITY REQUEST, EMM INFORMATION, GUTI REALLOCATION COMMAND]
  - ue: [IDENTITY RESPONSE, GUTI REALLOCATION COMPLETE]
  - network: [ACTIVATE TEST MODE, DEACTIVATE TEST MODE, CLOSE UE TEST LOOP, OPEN UE TEST LOOP]
  - ue:
      - ACTIVATE TEST MODE COMPLETE
      - DEACTIVATE TEST MODE COMPLETE
      - CLOSE UE TEST LOOP COMPLETE
      - OPEN UE TEST LOOP COMPLETE

ends:
  # The eNB notices a lost UE only seconds later, so this may explain a deadline that is already past.
  - network: RRCConnectionRelease
    when: {rrc.release_cause: radio-lost}
    as: inconclusive
    because: the link to the UE was lost
    even_if_overdue: true
  - network: [RRCConnectionRelease, RRCConnectionReject, MobilityFromEUTRACommand]
    as: inconclusive
    because: the network left the script
  - network: NASNonDelivery
    as: inconclusive
    because: the eNB could not pass a message on
    even_if_overdue: true
  - ue: RRCConnectionRequest
    when: {rrc.reconnect: true}
    as: inconclusive
    because: the UE had lost its connection
    even_if_overdue: true
  # TS 24.301 6.3.3: how soon a message lost in the lower layers is sent again is up to the UE.
  - network: Handover
    as: excuse
    because: a handover in between may have lost or hastened a message
  - ue: RRCConnectionReestablishmentRequest
    as: excuse
    because: a radio link failure in between may have lost or hastened a message
    even_if_overdue: true

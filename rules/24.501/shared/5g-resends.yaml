format: 1
id: 5g-resends
kind: shared
system: 5gs
title: What ends the watch over an unanswered 5GS request
revision: 1

tables:
  # If the first transmission was not seen, nobody can tell how many resends are left.
  first 5G transmission:
    when:
      any: [{repeat: false}, {not: {repeat: known}}]
    contents: {repeat: $REPEAT, tap: $TAP}

ends:
  # A UE that has lost coverage looks just as silent, and the gNB gives it up only later.
  - network: RRCConnectionRelease
    when: {rrc.release_cause: [inactivity, radio-lost]}
    as: inconclusive
    because: the UE may have been out of coverage
    even_if_overdue: true
  - ue: RRCConnectionRequest
    when: {rrc.reconnect: true}
    as: inconclusive
    because: the UE had lost its connection
    even_if_overdue: true
  - {network: RRCConnectionRelease, as: inconclusive, because: without a connection the timing is open}
  - {network: NASNonDelivery, as: inconclusive, because: the gNB could not reach the UE, even_if_overdue: true}
  - {network: Handover, as: excuse, because: a handover in between may have lost or hastened a message}
  - {ue: [REGISTRATION REQUEST, DEREGISTRATION REQUEST, 5GMM STATUS, 5GSM STATUS], as: nothing}
  - network:
      - DEREGISTRATION REQUEST
      - REGISTRATION REJECT
      - SERVICE REJECT
      - AUTHENTICATION REJECT
      - 5GMM STATUS
      - 5GSM STATUS
    as: nothing

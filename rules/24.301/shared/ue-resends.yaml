format: 1
id: ue-resends
kind: shared
title: What ends the watch over a UE's unanswered request
revision: 1

tables:
  # If the first transmission was not seen, nobody can tell how many resends are left. And a NAS log does not
  # show a lost connection. In both cases silence is inconclusive.
  first transmission:
    when:
      any: [{repeat: false}, {not: {repeat: known}}]
    contents: {repeat: $REPEAT, tap: $TAP}

ends:
  # A UE that has lost coverage looks just as silent, and the eNB gives it up only later.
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
  - network: [RRCConnectionRelease, MobilityFromEUTRACommand]
    as: inconclusive
    because: without a connection the timing is open
  - network: NASNonDelivery
    as: inconclusive
    because: the eNB could not reach the UE
    even_if_overdue: true
  # 6.3.3: how soon a message lost in the lower layers is sent again is up to the UE.
  - {network: Handover, as: excuse, because: a handover in between may have lost or hastened a message}
  - ue: RRCConnectionReestablishmentRequest
    as: excuse
    because: a radio link failure in between may have lost or hastened a message
    even_if_overdue: true
  - ue: [ATTACH REQUEST, DETACH REQUEST, TRACKING AREA UPDATE REQUEST]
    as: nothing
  - network:
      - DETACH REQUEST
      - ATTACH REJECT
      - TRACKING AREA UPDATE REJECT
      - SERVICE REJECT
      - AUTHENTICATION REJECT
      - EMM STATUS
      - ESM STATUS
    as: nothing

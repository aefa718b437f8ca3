format: 1
id: network-resends
kind: shared
title: What ends the watch over the network's unanswered request
revision: 1

ends:
  - network:
      - RRCConnectionRelease
      - MobilityFromEUTRACommand
      - Handover
      - NASNonDelivery
      - DETACH REQUEST
      - ATTACH REJECT
      - TRACKING AREA UPDATE REJECT
      - SERVICE REJECT
      - AUTHENTICATION REJECT
    as: nothing
  - ue: [RRCConnectionRequest, ATTACH REQUEST, DETACH REQUEST, TRACKING AREA UPDATE REQUEST, EMM STATUS, ESM STATUS]
    as: nothing

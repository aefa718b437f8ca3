format: 1
id: network-resends
kind: shared
title: What ends the watch over the network's unanswered request
revision: 2

tables:
  # The core releases the connection when its timer expires, which is right only after the last resend.
  giving up:
    when: {rrc.released_by_core: true}
    contents: {network.transmissions: {min: 5}}
  # The connection has lasted far longer than the timer, with one transmission.
  no resend:
    when: {network.transmissions: 1, network.waited: {min: 30s}}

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

format: 1
id: mme-replay
kind: monitor
party: network
subject: Duties of the network
title: The network replays the UE's security capabilities as the UE sent them
revision: 1
source: TS 24.301 V19.6.0 5.4.3.2, 9.9.3.36
notes:
  - The EPS, UMTS and GPRS algorithms are compared with those of the UE's latest request. The UCS2 and EPS-UPIP bits and
    the feature octets are no algorithms.
can_be_wrong:
  - On a radio tap, the UE's latest request may never have reached the network.

steps:
  - step: command
    network: SECURITY MODE COMMAND
    when: {security.replay: known}
    contents: {security.replay: [same, absent]}
    reason: SECURITY MODE COMMAND replays other security capabilities than the UE sent ({security.replay})

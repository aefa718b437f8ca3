format: 1
id: mme-guti
kind: monitor
party: network
subject: Duties of the network
title: The network assigns a GUTI when the UE has attached with its IMSI or IMEI
revision: 1
source: TS 24.301 V19.6.0 5.5.1.2.4
notes:
  - Whether the UE's own GUTI is still valid is for the network to say, so an attach with a GUTI is not judged.
can_be_wrong:
  - The accept may answer another ATTACH REQUEST, which the tap missed.

steps:
  - step: accept
    network: ATTACH ACCEPT
    when: {ue.guti: {is: known, not: present}, ue.procedure: attach}
    contents: {guti: present}
    reason: ATTACH ACCEPT assigns no GUTI, though the UE attached without one

format: 1
id: amf-guti
kind: monitor
system: 5gs
party: network
subject: "5G: duties of the network"
title: The AMF gives a 5G-GUTI to a UE that registers without one
revision: 1
source: TS 24.501 V19.1.1 5.5.1.2.4
can_be_wrong:
  - The AMF may have given it in a CONFIGURATION UPDATE COMMAND that the tap missed.

steps:
  - step: accept
    network: REGISTRATION ACCEPT
    when: {ue.guti: {is: known, not: present}, ue.procedure: registration}
    contents: {guti_5gs: present}
    reason: REGISTRATION ACCEPT assigns no 5G-GUTI, though the UE registered without one

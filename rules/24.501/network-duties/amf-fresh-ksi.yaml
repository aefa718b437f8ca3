format: 1
id: amf-fresh-ksi
kind: monitor
system: 5gs
party: network
subject: "5G: duties of the network"
title: A new challenge has another ngKSI than the one that the UE named
revision: 1
source: TS 24.501 V19.1.1 5.4.1.2.4.2, 5.4.1.3.2
can_be_wrong:
  - An AMF that does not know the UE's keys often ignores their identifier. The UE then answers with cause 71.

steps:
  - step: challenge
    network: AUTHENTICATION REQUEST
    when: {security.repeats_ksi: present, ue.procedure: {not: none}, network.resend: absent}
    contents: {security.repeats_ksi: false}
    reason: >-
      AUTHENTICATION REQUEST has ngKSI {nas_key_set_identifier.ksi}, which the UE's initial message had named as that of
      its present keys

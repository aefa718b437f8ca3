format: 1
id: mme-fresh-ksi
kind: monitor
party: network
subject: Duties of the network
title: A challenge takes another key set identifier than the one that the UE named
revision: 1
source: TS 24.301 V19.6.0 5.4.2.2
can_be_wrong:
  - The capture itself may have been altered.

steps:
  - step: challenge
    network: AUTHENTICATION REQUEST
    when: {security.repeats_ksi: present, ue.procedure: {not: none}, network.resend: absent}
    contents: {security.repeats_ksi: false}
    reason: >-
      AUTHENTICATION REQUEST has key set identifier {nas_key_set_identifier.ksi}, which the UE's initial message had
      named as that of its present keys

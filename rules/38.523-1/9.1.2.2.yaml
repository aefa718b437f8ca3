format: 2
id: 38.523-1/9.1.2.2
system: 5gs
title: Protection of the initial message
subject: "5G: NAS security"
revision: 1
source: TS 38.523-1 V19.0.0 9.1.2.2
include: 5gmm-test-body
ordinary: true
notes:
  - The container of step 9 only has to be there. It is neither decoded nor compared with the request of step 5.

purposes:
  1: a UE that has no security context sends only cleartext IEs in its REGISTRATION REQUEST
  2: the UE then sends the whole request in SECURITY MODE COMPLETE

steps:
  - {step: 1, action: switch the UE on}
  - step: 5
    ue: REGISTRATION REQUEST
    when: {security.header: 0}
    contents: {security.exposed_ies: 0, nas_message_container: absent}
    purpose: 1
  - {step: 6, network: AUTHENTICATION REQUEST}
  - {step: 7, call: answers-challenge}
  - {step: 8, network: SECURITY MODE COMMAND}
  - step: 9
    ue: SECURITY MODE COMPLETE
    contents: {nas_message_container: present}
    purpose: 2
    ends:
      ue: SECURITY MODE REJECT
      as: inconclusive
      because: the UE refused a command that this case does not test, and may be right
  - {step: 10-20, call: registration, part: 10..20a1}

format: 1
id: 5g-cleartext
kind: monitor
system: 5gs
subject: "5G: security"
title: An initial message has only cleartext IEs outside its container
revision: 1
source: TS 24.501 V19.1.1 4.4.6
can_be_wrong:
  - An IE of a later release may be a cleartext one. Such IEs are not counted.

steps:
  - step: request
    ue: [REGISTRATION REQUEST, DEREGISTRATION REQUEST, SERVICE REQUEST, CONTROL PLANE SERVICE REQUEST]
    when: {security.exposed_ies: present}
    contents: {security.exposed_ies: 0}
    reason: "{message} opens a connection with IEs in clear that must be ciphered ({security.exposed_ies})"

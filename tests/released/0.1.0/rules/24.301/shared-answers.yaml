format: 1
id: answers
kind: shared
title: Which of the network's requests a UE has to answer
revision: 1

tables:
  answerable:
    when:
      ue.heard: true
      tap: {not: nas}
      # 4.4.4.2, 7.3.1, 5.5.3.2.6 g and 6.5.2.5: those that it may ignore.
      not:
        - security.mac: {is: known, not: [good, absent]}
        - {security.header: 0, procedure: {not: [authentication, identification]}}
        - {security.header: 0, identity_type: {is: present, not: 1}}
        - {security.header: 0, security.established: true}
        - {procedure: [deactivation, esm-information], transaction.state: [reserved, free]}
        - {procedure: esm-information, transaction.state: unassigned}
        - ue.procedure: detach
        - {ue.procedure: tracking-area-update, procedure: guti-reallocation}
        - {ue.procedure: pdn-disconnect, procedure: [dedicated-activation, modification]}

ends:
  - {ue: [EMM STATUS, ESM STATUS], as: pass}
  - {ue: PDN DISCONNECT REQUEST, as: nothing}

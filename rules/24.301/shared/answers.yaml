format: 1
id: answers
kind: shared
title: Which of the network's requests a UE has to answer
revision: 2

tables:
  answerable:
    when:
      ue.heard: true
      tap: {not: nas}
      # 7.3.1, 5.5.3.2.6 g and 6.5.2.5: those that it may ignore, besides those that it must discard.
      not:
        - {procedure: [deactivation, esm-information], transaction.state: [reserved, free]}
        - {procedure: esm-information, transaction.state: unassigned}
        - ue.procedure: detach
        - {ue.procedure: tracking-area-update, procedure: guti-reallocation}
        - {ue.procedure: pdn-disconnect, procedure: [dedicated-activation, modification]}

ends:
  - {ue: [EMM STATUS, ESM STATUS], as: pass}
  - {ue: PDN DISCONNECT REQUEST, as: nothing}

format: 1
id: mme-eia0
kind: monitor
party: network
subject: Duties of the network
title: The network selects null integrity only in an emergency
revision: 1
source: TS 24.301 V19.6.0 4.4.4.1, 5.4.3.2
notes:
  - Null ciphering is the operator's choice.
can_be_wrong:
  - An emergency PDN may have been requested before the capture began, or missed by the tap.

steps:
  - step: command
    network: SECURITY MODE COMMAND
    contents:
      any:
        - selected_nas_security_algorithms.integrity: {not: 0}
        - ue.emergency: true
        - rrc.establishment_cause: emergency
          # A NAS log has no establishment cause, but an attach says in its type what it is for.
          any: [{rrc.establishment_cause: known}, {ue.procedure: {not: attach}}]
    reason: SECURITY MODE COMMAND selects null integrity (EIA0) for a UE that has no emergency

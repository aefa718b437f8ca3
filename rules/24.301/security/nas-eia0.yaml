format: 1
id: nas-eia0
kind: monitor
subject: Security
include: network-resends
title: The UE refuses null integrity outside an emergency
revision: 2
source: TS 24.301 V19.6.0 4.4.4.1, 5.4.3.3
notes:
  - A UE that has connected with the establishment cause for an emergency is taken to be setting up an emergency PDN.
can_be_wrong:
  - An emergency PDN may have been requested before the capture began, or missed by the tap.

steps:
  - step: command
    network: SECURITY MODE COMMAND
    when:
      selected_nas_security_algorithms.integrity: 0
      ue.emergency: false
      # A NAS log has no establishment cause, but an attach says in its type what it is for.
      any:
        - rrc.establishment_cause: {not: emergency}
        - {not: {rrc.establishment_cause: known}, ue.procedure: attach}
  - step: reject
    ue: [SECURITY MODE COMPLETE, SECURITY MODE REJECT]
    contents: {role: reject}
    late: nothing
    reason: the UE accepted null integrity (EIA0) at frame {frame}, outside an emergency

ends:
  - {network: SECURITY MODE COMMAND, as: nothing}

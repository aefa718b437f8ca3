format: 1
id: replayed-capabilities
kind: monitor
subject: Security
include: network-resends
title: The UE refuses a SECURITY MODE COMMAND that replays other capabilities than it sent
revision: 1
source: TS 24.301 V19.6.0 5.4.3.3, 5.4.3.5, 9.9.3.36
notes:
  - The EPS and UMTS algorithms are compared with those of the UE's latest request. The UCS2 and EPS-UPIP bits and the
    feature octets are no algorithms. A difference in the GPRS algorithms alone is only reported against the network.
can_be_wrong:
  - The UE may have sent other capabilities where the tap does not reach. Its NAS COUNT nearly always shows that.

steps:
  - step: command
    network: SECURITY MODE COMMAND
    when: {security.replay: {is: known, not: [same, gprs-differs]}}
  - step: reject
    ue: [SECURITY MODE COMPLETE, SECURITY MODE REJECT]
    contents: {role: reject}
    late: nothing
    reason: the UE accepted the command of frame {frame}, which replays other security capabilities than the UE sent

ends:
  - {network: SECURITY MODE COMMAND, as: nothing}

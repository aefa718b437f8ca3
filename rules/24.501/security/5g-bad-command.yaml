format: 1
id: 5g-bad-command
kind: monitor
system: 5gs
subject: "5G: security"
title: The UE rejects a security mode command that alters its capabilities or selects null integrity
revision: 1
source: TS 24.501 V19.1.1 5.4.2.3, 5.4.2.5
can_be_wrong:
  - A wireline gateway may accept null integrity, and so may a UE whose emergency session the tap missed.

steps:
  - one_of:
      - steps:
          - step: command
            network: SECURITY MODE COMMAND
            when: {security.replay: {is: known, not: [same, absent]}}
          - step: reject
            ue: &answers [SECURITY MODE COMPLETE, SECURITY MODE REJECT]
            contents: {role: reject}
            late: nothing
            reason: the UE accepted the command of frame {frame}, which replays other security capabilities than it sent
      - steps:
          - step: command
            network: SECURITY MODE COMMAND
            when: {selected_nas_security_algorithms.integrity: 0, ue.emergency: false}
          - step: reject
            ue: *answers
            contents: {role: reject}
            late: nothing
            reason: the UE accepted null integrity (5G-IA0) at frame {frame}, outside an emergency

ends:
  - {network: SECURITY MODE COMMAND, as: nothing}

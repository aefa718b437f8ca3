format: 1
id: amf-command
kind: monitor
system: 5gs
party: network
subject: "5G: duties of the network"
title: SECURITY MODE COMMAND replays the UE's capabilities, and selects null integrity only in an emergency
revision: 1
source: TS 24.501 V19.1.1 5.4.2.2
can_be_wrong:
  - Null integrity is also allowed for a wireline gateway, and for an emergency session that the tap missed.

steps:
  - one_of:
      - steps:
          - step: command
            network: SECURITY MODE COMMAND
            when: {selected_nas_security_algorithms.integrity: 0, ue.emergency: false}
            contents: {selected_nas_security_algorithms.integrity: {not: 0}}
            reason: SECURITY MODE COMMAND selects null integrity (5G-IA0) for a UE that has no emergency
      - steps:
          - step: command
            network: SECURITY MODE COMMAND
            when: {security.replay: known}
            contents: {security.replay: [same, absent]}
            reason: SECURITY MODE COMMAND replays other security capabilities than the UE sent ({security.replay})

format: 2
id: "9.2.2.1.1"
title: Detach at switch-off
subject: Detach
revision: 1
source: TS 36.523-1 V18.8.0 9.2.2.1.1
include: emm-test-body
ordinary: true

purposes:
  1: at switch-off the UE connects for signalling and detaches, and it keeps its security context

preamble:
  ue.connected: false

steps:
  - {step: 1, action: switch the UE off}
  - step: 2
    ue: DETACH REQUEST
    contents: {detach_type.switch_off: 1, rrc.establishment_cause: mo-Signalling, ue.ksi: $KSI}
    purpose: 1
  - {step: 2A, network: RRCConnectionRelease, optional: true}
  - {step: 8, action: switch the UE on}
  - step: 9
    ue: ATTACH REQUEST
    contents: {security.header: 1, nas_key_set_identifier: {tsc: 0, ksi: {is: $KSI, not: 7}}}
    purpose: 1
  - {step: 10-23b1, call: registration, part: 5..18b1}

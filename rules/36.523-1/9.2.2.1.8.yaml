format: 2
id: "9.2.2.1.8"
title: Common procedures during a detach
subject: Detach
revision: 1
source: TS 36.523-1 V18.8.0 9.2.2.1.8
include: emm-test-body
notes:
  - The table gives steps 4 and 11 no length. They pass only if the network leaves the UE 500 ms in which to answer.

purposes:
  1: while it switches off, the UE ignores a common procedure
  2: during a normal detach, the UE ignores GUTI REALLOCATION COMMAND
  3: during a normal detach, the UE answers authentication, security mode control and identification

procedures:
  attach-and-detach:
    steps:
      - {step: 1, action: make the UE attach}
      - {step: 2, call: registration, part: 4..16}
      - {step: 3, name: request, ue: DETACH REQUEST, contents: {detach_type: {value: [1, 3], switch_off: 0}}}

steps:
  - {step: 1, action: switch the UE off}
  - {step: 2, ue: DETACH REQUEST, when: {detach_type.switch_off: 1}}
  - {step: 3, network: GUTI REALLOCATION COMMAND, anchor: true}
  - {step: 4, forbid: GUTI REALLOCATION COMPLETE, for: 500ms, purpose: 1}
  - {step: 4, forbid: GUTI REALLOCATION COMPLETE, until: next, purpose: 1}
  - {step: 5, call: ignores-paging, identity: s-tmsi, purpose: 1}
  - {step: 6, call: attach-and-detach, request: {step: 8, purpose: 2}}
  - {step: 10, network: GUTI REALLOCATION COMMAND, before: T3421}
  - {step: 11, forbid: GUTI REALLOCATION COMPLETE, for: 500ms, purpose: 2}
  - {step: 11, forbid: GUTI REALLOCATION COMPLETE, until: next, purpose: 2}
  - {step: 12, network: DETACH ACCEPT, allow: {ue: DETACH REQUEST}}
  - {step: 11, forbid: GUTI REALLOCATION COMPLETE, until: next, purpose: 2}
  - {step: 13, network: RRCConnectionRelease}
  - {step: 14, call: attach-and-detach, request: {step: 16}}
  - {step: 18, network: AUTHENTICATION REQUEST, before: T3421}
  - {step: 19, ue: AUTHENTICATION RESPONSE, purpose: 3}
  - {step: 20, network: DETACH ACCEPT}
  - {step: 21, network: RRCConnectionRelease}
  - {step: 22, call: attach-and-detach, request: {step: 24}}
  - {step: 26, network: SECURITY MODE COMMAND, before: T3421}
  - {step: 27, ue: SECURITY MODE COMPLETE, purpose: 3}
  - {step: 28, network: DETACH ACCEPT}
  - {step: 29, network: RRCConnectionRelease}
  - {step: 30, call: attach-and-detach, request: {step: 32}}
  - {step: 34, network: IDENTITY REQUEST, before: T3421}
  - {step: 35, ue: IDENTITY RESPONSE, purpose: 3}
  - {step: 36, network: DETACH ACCEPT}
  - {step: 37, network: RRCConnectionRelease}

format: 2
id: "9.2.1.1.3"
title: Attach with a request for the IPv6 address of the home agent
subject: Attach
revision: 1
source: TS 36.523-1 V18.8.0 9.2.1.1.3
include: emm-test-body

purposes:
  1: the UE asks for the DSMIPv6 home agent address in its protocol configuration options
  2: the UE completes an attach whose accept gives that address

steps:
  - {step: 1, action: switch the UE on}
  - {step: 2, ue: ATTACH REQUEST, purpose: 1}
  - step: 2
    ue: PDN CONNECTIVITY REQUEST
    contents: &address
      any:
        - {protocol_configuration_options.home_agent_address: 1}
        - {extended_protocol_configuration_options.home_agent_address: 1}
    purpose: 1
  - {step: 3-11, call: registration, part: 5..13}
  - {step: 12, network: ATTACH ACCEPT}
  - {step: 12, network: ACTIVATE DEFAULT EPS BEARER CONTEXT REQUEST, contents: *address, anchor: *address}
  - {step: 13, ue: ATTACH COMPLETE, purpose: 2}
  - {step: 13, ue: ACTIVATE DEFAULT EPS BEARER CONTEXT ACCEPT, purpose: 2}
  - {step: 14, network: RRCConnectionRelease}

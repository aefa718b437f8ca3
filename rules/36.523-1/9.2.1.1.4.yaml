format: 2
id: "9.2.1.1.4"
title: Attach with a request for the IPv4 address of the home agent
subject: Attach
revision: 1
source: TS 36.523-1 V18.8.0 9.2.1.1.4
include: emm-test-body

purposes:
  1: the UE asks for the DSMIPv6 IPv4 home agent address in its protocol configuration options
  2: the UE completes an attach whose accept gives that address

steps:
  - {step: 1, action: switch the UE on}
  - {step: 4, ue: ATTACH REQUEST, purpose: 1}
  - step: 4
    ue: PDN CONNECTIVITY REQUEST
    contents: &address
      any:
        - {protocol_configuration_options.ipv4_home_agent_address: 1}
        - {extended_protocol_configuration_options.ipv4_home_agent_address: 1}
    purpose: 1
  - {step: 5-13, call: registration, part: 5..13}
  - {step: 14, network: ATTACH ACCEPT}
  - {step: 14, network: ACTIVATE DEFAULT EPS BEARER CONTEXT REQUEST, contents: *address, anchor: *address}
  - {step: 15, ue: ATTACH COMPLETE, purpose: 2}
  - {step: 15, ue: ACTIVATE DEFAULT EPS BEARER CONTEXT ACCEPT, purpose: 2}
  - {step: 16, network: RRCConnectionRelease}

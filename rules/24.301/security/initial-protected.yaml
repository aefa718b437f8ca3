format: 1
id: initial-protected
kind: monitor
subject: Security
title: A UE that has a security context protects its initial message
revision: 1
source: TS 24.301 V19.6.0 4.4.2.3, 4.4.4.1
notes:
  - A UE with no context says so with key set identifier 7, and its message is then plain.
can_be_wrong:
  - A trace from which the security headers have been removed looks plain. It fails only if an earlier message of the
    UE had its header.

steps:
  - step: request
    ue:
      - ATTACH REQUEST
      - TRACKING AREA UPDATE REQUEST
      - DETACH REQUEST
      - EXTENDED SERVICE REQUEST
      - CONTROL PLANE SERVICE REQUEST
    when:
      nas_key_set_identifier: 0..6
      tap: {not: nas}
      initial: true
      any:
        - security.header: {not: 0}
        - nas_key_set_identifier: ue.ksi
          from_other_system: false
          # Simulators name key set 0 with their IMSI at every first attach.
          any: [{ue.ksi: known}, {eps_mobile_identity.type: {not: 1}}]
    contents: {security.header: {not: 0}}
    reason: "{message} was sent without integrity protection, though it names key set {nas_key_set_identifier.ksi}"

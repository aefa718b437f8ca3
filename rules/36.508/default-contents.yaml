format: 2
id: default-contents
kind: shared
title: Default contents of the UE's NAS messages
revision: 2
source: TS 36.508 clause 4.7, as TS 36.523-3 v10.1.0 has it in executable form
notes:
  - Only the UE is held to defaults, so the network's messages have no table.
  - An IE that is not named may be there or not, which lets those of later releases pass.
  - A table that is marked `usual` applies to its message in every test case of format 2.
  - The table numbers 4.7.2-2, -9, -21, -23, -25 and 4.7.3-16, -17 were not checked against the specification.

tables:
  # 4.7.1: security protection.
  integrity protected:
    contents: {security.mac: {not: bad}}
  ciphered:
    derive: integrity protected
    contents: {security.header: 2}
  initial or ciphered:
    derive: integrity protected
    contents:
      # A resend on a connection that the network has not secured yet is not ciphered (TS 24.301 4.4.5).
      any:
        - {initial: true, security.header: 1}
        - {initial: false, security.header: 2}
        - {security.established: false, security.header: 1}

  # 4.7.2: EMM.
  4.7.2-2: {message: ATTACH COMPLETE, usual: true, derive: ciphered}
  4.7.2-4:
    message: ATTACH REQUEST
    usual: true
    derive: integrity protected
    contents:
      eps_attach_type: [1, 2]
      any: [{initial: false}, {security.header: [0, 1]}]
  # What the cases ask of a UE that has had to delete its GUTI and its last visited TAI.
  attach afresh:
    message: ATTACH REQUEST
    derive: 4.7.2-4
    contents: {eps_mobile_identity.type: 1, last_visited_registered_tai: absent}
  4.7.2-5:
    message: AUTHENTICATION FAILURE
    usual: true
    derive: integrity protected
    contents:
      any:
        - {emm_cause: 21, authentication_failure_parameter: present}
        - {emm_cause: {not: 21}, authentication_failure_parameter: absent}
  4.7.2-8:
    message: AUTHENTICATION RESPONSE
    usual: true
    derive: integrity protected
    contents: {security.res: {not: wrong}}
  4.7.2-9: {message: DETACH ACCEPT, usual: true, derive: integrity protected}
  4.7.2-11:
    message: DETACH REQUEST
    usual: true
    derive: initial or ciphered
    contents:
      eps_mobile_identity: {type: 6, m_tmsi: ue.m_tmsi}
      all:
        - any:
            - {ue.combined_attach: false, detach_type.value: 1}
            - {ue.combined_attach: true, detach_type.value: [1, 3]}
  4.7.2-14A:
    message: EXTENDED SERVICE REQUEST
    derive: initial or ciphered
    contents:
      service_type: 1
      csfb_response: 1
      nas_key_set_identifier.ksi: ue.ksi
      m_tmsi.tmsi: ue.m_tmsi
  4.7.2-14A for any service:
    message: EXTENDED SERVICE REQUEST
    usual: true
    derive: initial or ciphered
    contents: {nas_key_set_identifier.ksi: ue.ksi, m_tmsi.tmsi: ue.m_tmsi}
  4.7.2-18: {message: IDENTITY RESPONSE, usual: true, derive: integrity protected}
  4.7.2-20:
    message: SECURITY MODE COMPLETE
    usual: true
    derive: integrity protected
    contents: {security.header: 4}
  4.7.2-21: {message: SECURITY MODE REJECT, usual: true, derive: integrity protected}
  4.7.2-23:
    message: SERVICE REQUEST
    usual: true
    derive: integrity protected
    contents: {ksi_and_sequence_number.ksi: ue.ksi}
  4.7.2-25:
    message: TRACKING AREA UPDATE COMPLETE
    usual: true
    derive: ciphered
  4.7.2-27:
    message: TRACKING AREA UPDATE REQUEST
    derive: integrity protected
    contents:
      security.header: 1
      any:
        - {ue.combined_attach: false, eps_update_type.value: 0}
        - {ue.combined_attach: true, eps_update_type.value: [1, 2]}
      eps_update_type.active_flag: 0
      nas_key_set_identifier: {tsc: 0, ksi: ue.ksi}
      non_current_native_nas_key_set_identifier: absent
      old_p_tmsi_signature: absent
      additional_guti: absent
      nonce_ue: absent
      eps_bearer_context_status: {lacks: [0, 1, 2, 3, 4, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15]}
  4.7.2-27 with any bearers:
    message: TRACKING AREA UPDATE REQUEST
    usual: true
    derive: 4.7.2-27
    contents:
      security.header: [1, 2]
      all: {any: [{initial: false}, {security.header: 1}]}
      old_guti: ue.guti
      eps_bearer_context_status: known

  # 4.7.3: ESM. TS 24.301 6.3.2 gives the UE's requests a PTI and no EBI, and its answers the reverse.
  request:
    derive: ciphered
    when: {in_attach: false}
    contents: {ebi: 0, pti: 1..254}
  answer:
    derive: ciphered
    contents: {pti: 0}
  4.7.3-1: {message: ACTIVATE DEDICATED EPS BEARER CONTEXT ACCEPT, derive: answer}
  4.7.3-2: {message: ACTIVATE DEDICATED EPS BEARER CONTEXT REJECT, derive: answer}
  4.7.3-4: {message: ACTIVATE DEFAULT EPS BEARER CONTEXT ACCEPT, derive: answer}
  4.7.3-6B:
    message: BEARER RESOURCE ALLOCATION REQUEST
    derive: request
    contents:
      traffic_flow_aggregate: {operation: 1, filter_count: {min: 1}}
      required_traffic_flow_qos.qci: present
  4.7.3-8:
    message: BEARER RESOURCE MODIFICATION REQUEST
    derive: request
    contents:
      traffic_flow_aggregate: {operation: 4, filter_count: {min: 1}}
      esm_cause: absent
  4.7.3-8 RELEASE-REQUESTED:
    message: BEARER RESOURCE MODIFICATION REQUEST
    derive: 4.7.3-8
    contents: {traffic_flow_aggregate.operation: 5, esm_cause: 36}
  4.7.3-11: {message: DEACTIVATE EPS BEARER CONTEXT ACCEPT, derive: answer}
  4.7.3-16: {message: MODIFY EPS BEARER CONTEXT ACCEPT, derive: answer}
  4.7.3-17: {message: MODIFY EPS BEARER CONTEXT REJECT, derive: answer}
  4.7.3-20:
    message: PDN CONNECTIVITY REQUEST
    derive: request
    contents:
      request_type: 1
      pdn_type: [1, 2, 3, 5, 6]
      esm_information_transfer_flag: absent
      apn: present
  4.7.3-22: {message: PDN DISCONNECT REQUEST, derive: request}

  # 4.6.1-8: of all reconfigurations, those that set up data radio bearers.
  radio bearers:
    message: RRCConnectionReconfiguration
    when: {rrc.drb_added: {not: []}}

format: 2
id: 5g-default-contents
kind: shared
system: 5gs
title: What every 5G test case asks of the UE's NAS messages
revision: 1
source: TS 24.501 V19.1.1 4.4.4 to 4.4.6
notes:
  - The default contents of TS 38.508-1 4.7 were not at hand, so these tables hold only what TS 24.501 demands.

tables:
  protected:
    contents: {security.mac: {not: bad}}
  secured:
    derive: protected
    contents: {security.header: 2}

  registration request:
    message: REGISTRATION REQUEST
    usual: true
    derive: protected
    contents: {security.exposed_ies: [0, absent]}
  # What the cases ask of a UE that has had to delete its 5G-GUTI, its key set and its last visited TAI.
  register afresh:
    message: REGISTRATION REQUEST
    derive: registration request
    contents:
      registration_type.value: 1
      nas_key_set_identifier.ksi: 7
      mobile_identity_5gs.type: 1
      last_visited_registered_tai_5gs: absent
  register as known:
    message: REGISTRATION REQUEST
    derive: registration request
    contents: {nas_key_set_identifier.ksi: ue.ksi, mobile_identity_5gs.type: 2, mobile_identity_5gs.tmsi: ue.m_tmsi}
  registration complete: {message: REGISTRATION COMPLETE, usual: true, derive: secured}
  authentication response:
    message: AUTHENTICATION RESPONSE
    usual: true
    derive: protected
    contents: {security.res: {not: wrong}}
  authentication failure: {message: AUTHENTICATION FAILURE, usual: true, derive: protected}
  identity response: {message: IDENTITY RESPONSE, usual: true, derive: protected}
  security mode complete:
    message: SECURITY MODE COMPLETE
    usual: true
    derive: protected
    contents: {security.header: 4}
  deregistration accept: {message: DEREGISTRATION ACCEPT, usual: true, derive: protected}

  session request:
    derive: secured
    contents: {pti: 1..254, session.id: 1..15}
  establishment request: {message: PDU SESSION ESTABLISHMENT REQUEST, usual: true, derive: session request}
  modification request: {message: PDU SESSION MODIFICATION REQUEST, usual: true, derive: session request}
  release request: {message: PDU SESSION RELEASE REQUEST, usual: true, derive: session request}
  modification complete: {message: PDU SESSION MODIFICATION COMPLETE, usual: true, derive: secured}
  release complete: {message: PDU SESSION RELEASE COMPLETE, usual: true, derive: secured}

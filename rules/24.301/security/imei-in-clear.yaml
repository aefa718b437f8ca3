format: 1
id: imei-in-clear
kind: monitor
subject: Security
title: The UE gives no IMEI or IMEISV to an unprotected request
revision: 1
source: TS 24.301 V19.6.0 4.4.4.2
notes:
  - Only the IMSI may be asked for without protection. A UE that attaches for an emergency is not judged, since it may
    have named its IMEI itself.
can_be_wrong:
  - The UE may be answering a protected request that the tap missed. The sequence numbers nearly always show that.

steps:
  - step: request
    network: IDENTITY REQUEST
    when: {discarded: unprotected, identity_type: [2, 3], ue.emergency_attach: false}
  - step: no answer
    forbid: IDENTITY RESPONSE
    when: {mobile_identity.imei: present}
    within: 10s
    late: nothing
    reason: the UE gave its IMEI or IMEISV in answer to the unprotected request of frame {frame}

ends:
  - {network: IDENTITY REQUEST, when: {identity_type: [2, 3], discarded: [absent, present]}, as: pass}
  - {network: RRCConnectionRelease, as: pass}

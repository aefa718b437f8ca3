format: 1
id: mme-optional-ie
kind: monitor
party: network
subject: Duties of the network
title: The network ignores an optional IE that it does not know or cannot read
revision: 1
source: TS 24.301 V19.6.0 7.6.1, 7.7.1
notes:
  - This fails a reject or STATUS with cause 96, 99 or 100 for a request whose only fault is such an IE. With cause 95
    or 111 it is suspect.
can_be_wrong:
  - The network may have found another fault, inside an IE whose contents the analyzer does not check.

steps:
  - step: request
    ue: any
    when:
      role: request
      any: [{defect: [cut-optional, short-optional]}, {unknown_ies: {min: 1}}]
    contents: {procedure: $PROCEDURE, pti: $PTI}
  - step: answer
    network: any
    when:
      any:
        - {procedure: $PROCEDURE, pti: $PTI}
        - {asks_for: [default-activation, dedicated-activation, modification, deactivation], pti: $PTI}
        - {procedure: none, any: [{emm_cause: present}, {esm_cause: present}]}
    contents:
      emm_cause: {not: &protocol-errors [95, 96, 99, 100, 111]}
      esm_cause: {not: *protocol-errors}
    within: 15s
    late: nothing
    reason: >-
      {message} reports a protocol error, but the only fault in the request of frame {frame} is an optional IE, which
      the network must ignore
    suspect: the network had another reason, since its cause names no IE
    suspect_if: {any: [{emm_cause: [95, 111]}, {esm_cause: [95, 111]}]}

ends:
  - {network: RRCConnectionRelease, as: nothing}
  - {ue: any, when: {procedure: $PROCEDURE, pti: $PTI}, as: nothing}

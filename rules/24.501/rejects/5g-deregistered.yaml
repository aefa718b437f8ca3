format: 1
id: 5g-deregistered
kind: monitor
system: 5gs
subject: "5G: after a reject or de-registration"
title: A UE that has been de-registered registers afresh before it asks for anything else
revision: 1
source: TS 24.501 V19.1.1 5.4.1.3.5, 5.5.1.2.5, 5.5.1.3.5, 5.5.2.3.2, 5.6.1.5
can_be_wrong:
  - The UE may have registered where the tap does not reach, or be registered over its other access too. Its NAS COUNT
    nearly always shows that.
  - A UE rightly ignores the network's message if its MAC is wrong, and without keys such a message looks good.

parameters:
  watch_time: {default: 2h, about: how long a UE is watched after a reject}

steps:
  - step: reject
    network: &rejects [REGISTRATION REJECT, SERVICE REJECT, AUTHENTICATION REJECT, DEREGISTRATION REQUEST]
    when: {cause.deregisters: true}
  - step: deregistered
    forbid: [SERVICE REQUEST, CONTROL PLANE SERVICE REQUEST, REGISTRATION REQUEST, UL NAS TRANSPORT]
    called: request of a registered UE
    when:
      registration_type: [absent, 2, 3]
      from_other_system: false
      reject.may_cross: false
      network.awaits: {not: deregistration}
      reject.age: {min: 1s}
    before: watch_time
    late: nothing
    reason: the UE sent {message} with no initial registration, though the network had de-registered it at frame {frame}
    suspect: the network's message never reached the UE, or came after it had given up its request
    suspect_if: {reject.delivery: {not: likely}}

ends:
  - {ue: REGISTRATION REQUEST, when: {any: [{registration_type: {not: [2, 3]}}, {from_other_system: true}]}, as: pass}
  - {network: *rejects, when: {cause.deregisters: true}, as: nothing}
  - {network: [REGISTRATION ACCEPT, SERVICE ACCEPT], as: nothing}

format: 1
id: T3447
kind: monitor
subject: Back-off timers
title: A UE with a service gap stays idle for T3447 after a connection of its own
revision: 1
source: TS 24.301 V19.6.0 5.3.17, 5.5.3.2.6 o, 5.6.1.6 p
notes:
  - This watches the gap after a service request. Paging, emergencies, exceptional events and access class 11 to 15 are
    exempt, and so is an update that asks for no bearers.
can_be_wrong:
  - Only a UE that supports service gap control starts the timer. The monitor does not read that capability, so this is
    never more than suspect.
  - The UE starts the timer when it leaves the connection, which may be earlier than the release that S1 shows.

steps:
  - step: release
    network: RRCConnectionRelease
    when:
      ue.t3447: {is: known, min: 1s, max: 744h}
      rrc.opened_by: service
      rrc.establishment_cause: [mo-Data, mo-Signalling, delayTolerantAccess, mo-VoiceCall]
      rrc.release_cause: {not: radio-lost}
    contents: {ue.t3447: $T3447}
  - step: service gap
    forbid: [SERVICE REQUEST, EXTENDED SERVICE REQUEST, CONTROL PLANE SERVICE REQUEST, TRACKING AREA UPDATE REQUEST]
    called: request
    when:
      initial: true
      not:
        - rrc.establishment_cause: [emergency, highPriorityAccess, mt-Access, mo-ExceptionData]
        - ue.emergency: {is: known, not: false}
        - eps_update_type.active_flag: 0
        - requested_imsi_offset: present
    before: $T3447
    late: nothing
    reason: "the UE did not keep to its service gap: {details}"
    suspect: the UE does not support service gap control, or had left its connection before the release

ends:
  - {network: [ATTACH ACCEPT, TRACKING AREA UPDATE ACCEPT], when: {t3447_value: absent}, as: nothing}
  - {ue: [ATTACH REQUEST, TRACKING AREA UPDATE REQUEST], when: {from_other_system: true}, as: nothing}

format: 1
id: establishment-cause
kind: monitor
subject: Identities and tracking areas
title: The establishment cause fits the request that opens the connection
revision: 1
source: TS 24.301 V19.6.0 annex D
notes:
  - An attach, an update or a detach is signalling, and a service request is data. An emergency attach says so.
can_be_wrong:
  - The cause is chosen before the connection is there, and the UE may have changed its mind since. This is therefore
    never more than suspect.

steps:
  - step: request
    ue: [ATTACH REQUEST, TRACKING AREA UPDATE REQUEST, DETACH REQUEST, SERVICE REQUEST]
    when: {rrc.establishment_cause: known, initial: true}
    contents:
      not:
        - {procedure: service, rrc.establishment_cause: mo-Signalling}
        - {procedure: {not: service}, rrc.establishment_cause: mo-Data}
        - {eps_attach_type: 6, rrc.establishment_cause: {not: [emergency, highPriorityAccess]}}
    reason: "{message} opened a connection with the establishment cause {rrc.establishment_cause}"
    suspect: the UE had asked for the connection for another procedure, which it then gave up

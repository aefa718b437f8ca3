format: 1
id: tau-bearer-status
kind: monitor
subject: Sessions and bearers
title: A tracking area update does not show a bearer whose deactivation the UE has accepted
revision: 2
source: TS 24.301 V19.6.0 5.5.3.2.2, 6.4.4.3
notes:
  - A bearer that is missing from the status proves nothing, since a UE may drop one locally.
can_be_wrong:
  - The EBI may have been activated again where the tap does not reach.

steps:
  - step: request
    ue: TRACKING AREA UPDATE REQUEST
    when: {eps_bearer_context_status: present}
    contents: {eps_bearer_context_status: {lacks: ue.released_bearers}}
    reason: >-
      {message} shows the bearers {eps_bearer_context_status} as active, though the UE has accepted the deactivation of
      {ue.released_bearers}

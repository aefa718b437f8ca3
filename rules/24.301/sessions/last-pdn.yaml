format: 1
id: last-pdn
kind: monitor
subject: Sessions and bearers
title: The UE does not ask to disconnect its last PDN connection
revision: 1
source: TS 24.301 V19.6.0 5.5.2.1, 6.5.2.1
notes:
  - It detaches instead, unless both sides support being attached with no PDN connection. A UE with an emergency PDN is
    not judged.
can_be_wrong:
  - The UE may count a PDN connection that the capture does not show, so this is never more than suspect.

steps:
  - step: request
    ue: PDN DISCONNECT REQUEST
    when:
      pdn.is_last: known
      ue.needs_no_pdn: false
      ue.emergency: false
      not: {repeat: {is: known, not: false}}
    contents: {pdn.is_last: false}
    reason: the UE asked to disconnect its only PDN connection, in place of detaching
    suspect: the UE has another PDN connection, over WLAN or from a request that is still open

format: 1
id: guti-in-use
kind: monitor
subject: Identities and tracking areas
title: The UE attaches with its GUTI, and not its IMSI, while the GUTI is valid
revision: 1
source: TS 24.301 V19.6.0 5.5.1.2.2
notes:
  - A reject that deletes the GUTI, a failed attach, paging with the IMSI and a change of PLMN each end the watch.
can_be_wrong:
  - The GUTI may have been deleted where the tap does not reach, so this is never more than suspect.

steps:
  - step: request
    ue: ATTACH REQUEST
    when: {ue.holds_local_guti: {is: known, not: false}, eps_attach_type: {not: [3, 6]}}
    contents: {eps_mobile_identity.type: 6}
    reason: the UE attached with its IMSI, though it had been given a GUTI in this PLMN
    suspect: the USIM was moved to another device, or the UE lost its GUTI on a network that the tap does not see

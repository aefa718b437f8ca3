format: 1
id: 5g-latest-guti
kind: monitor
system: 5gs
subject: "5G: identities"
title: The UE names itself by the 5G-GUTI that it last acknowledged
revision: 1
source: TS 24.501 V19.1.1 5.3.3, 5.4.4.3, 5.5.1.2.4, 5.5.1.3.4
can_be_wrong:
  - A UE that loses power may not have stored its new 5G-GUTI, so an initial registration is only suspect.

steps:
  - step: request
    ue: [REGISTRATION REQUEST, DEREGISTRATION REQUEST, SERVICE REQUEST]
    when: {identity.guti: [current, replaced]}
    contents: {identity.guti: current}
    reason: "{message} came under an earlier 5G-GUTI, though the UE had acknowledged a new one"
    suspect: the UE lost power before it had stored the new 5G-GUTI, or has been on another system
    suspect_if: {any: [{registration_type: [1, 4]}, {from_other_system: true}]}

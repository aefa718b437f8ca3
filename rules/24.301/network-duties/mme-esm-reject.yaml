format: 1
id: mme-esm-reject
kind: monitor
party: network
subject: Duties of the network
title: An attach that is rejected for an ESM failure comes with the ESM reject
revision: 1
source: TS 24.301 V19.6.0 5.5.1.2.5
notes:
  - The clause does not apply if both sides support being attached with no PDN connection.
can_be_wrong:
  - The capture itself may have been altered.

steps:
  - step: reject
    network: ATTACH REJECT
    when: {emm_cause: 19, ue.needs_no_pdn: false}
    contents: {esm_message_container: present}
    reason: "ATTACH REJECT has cause #19, ESM failure, but no PDN CONNECTIVITY REJECT to say what failed"

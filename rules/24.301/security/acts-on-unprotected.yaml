format: 1
id: acts-on-unprotected
kind: monitor
subject: Security
title: The UE does not act on a message that is not protected as it must be
revision: 1
source: TS 24.301 V19.6.0 4.4.4.2
notes:
  - Only a few messages may come without protection, and only until security is established. With --keys, a message
    whose MAC is wrong counts too. What the UE has acted on shows only if it accepts it.
can_be_wrong:
  - The UE may be answering a protected copy that the tap missed. The sequence numbers nearly always show that.

steps:
  - step: request
    network: any
    when:
      discarded: [unprotected, bad-mac]
      asks_for: present
      in_attach: false
      # These two have monitors of their own.
      not: {discarded: unprotected, any: [{identity_type: [2, 3]}, {asks_for: attach-completion}]}
    contents: {asks_for: $ANSWER, discarded: $FAULT}
  - step: no answer
    forbid: any
    called: acceptance
    when: {procedure: $ANSWER, role: accept, answers_discarded: [unprotected, bad-mac]}
    within: 10s
    late: nothing
    reason: the UE sent {message} in answer to frame {frame}, which it had to discard because {$FAULT}

ends:
  - {network: any, when: {asks_for: $ANSWER, discarded: [absent, present]}, as: pass}
  - {network: RRCConnectionRelease, as: pass}
  - {ue: any, when: {procedure: $ANSWER, role: reject}, as: pass}

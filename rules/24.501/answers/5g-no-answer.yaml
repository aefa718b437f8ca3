format: 1
id: 5g-no-answer
kind: monitor
system: 5gs
subject: "5G: answers to the network"
include: 5g-resends
title: The UE answers the network's request
revision: 1
source: TS 24.501 V19.1.1 5.4, 5.5.1.2.4, 5.5.1.3.4, 5.5.2.3.2, 6.3
notes:
  - No timer of the UE bounds an answer. It fails when the UE is heard doing something else long afterwards, or leaves
    five transmissions unanswered.
can_be_wrong:
  - A UE rightly discards a message whose MAC is wrong, and without keys that cannot be seen.

steps:
  - one_of:
      - steps:
          - step: answer
            ue: any
            when:
              ue.answer: present
              any: [{ue.answer: given}, {network.waited: {min: 10s}, network.transmissions: {is: known, min: 1}}]
            contents: {ue.answer: given}
            reason: >-
              the UE sent {message}, but has left the network's {network.awaits} request unanswered for {network.waited}
            suspect: the answer was lost where the capture has no NAS COUNT or no release that would show it
            suspect_if: {any: [{security.count: absent}, {tap: nas}]}
      - steps:
          - step: resend 4
            network: any
            when: {network.resend: 4, must_be_answered: true, tap: {not: nas}}
            contents: {asks_for: $ANSWER}
          - step: answer
            ue: any
            called: answer
            when: {ue.answer: present}
            contents: {ue.answer: given}
            within: 3s
            reason: >-
              the UE answered none of five transmissions of the network's {$ANSWER} request, the last at frame {frame}

format: 1
id: detach-accept
kind: monitor
subject: Answers to the network
include: ue-resends
title: The UE accepts the network's detach
revision: 1
source: TS 24.301 V19.6.0 5.5.2.3.2
notes:
  - A detach for non-EPS services only needs no answer, and neither does one that meets a detach or an update of the UE.
  - It fails when the UE is heard doing something else a few seconds later, or leaves five transmissions unanswered.
can_be_wrong:
  - A UE rightly discards a message whose MAC is wrong, and without keys that cannot be seen.

steps:
  - one_of:
      - steps:
          - step: answer
            ue: any
            when:
              ue.answer: present
              network.awaits: detach
              any: [{ue.answer: given}, {network.waited: {min: 3s}}]
            contents: {ue.answer: given}
            reason: the UE sent {message}, but has left the network's DETACH REQUEST unanswered for {network.waited}
            suspect: the answer was lost where the capture has no NAS COUNT or no release that would show it
            suspect_if: {any: [{security.count: absent}, {tap: nas}]}
      - steps:
          - step: resend 4
            network: DETACH REQUEST
            when: {network.resend: 4, must_be_answered: true, tap: {not: nas}}
          - step: answer
            ue: any
            called: answer
            when: {ue.answer: present}
            contents: {ue.answer: given}
            within: 3s
            reason: >-
              the UE answered none of five transmissions of the network's DETACH REQUEST, the last at frame {frame}

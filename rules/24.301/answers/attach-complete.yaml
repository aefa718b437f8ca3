format: 1
id: attach-complete
kind: monitor
subject: Answers to the network
include: ue-resends
title: The UE completes an attach that the network has accepted
revision: 1
source: TS 24.301 V19.6.0 5.5.1.2.4
notes:
  - A UE that cannot take the default bearer detaches instead, and one that changes its tracking area attaches again.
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
              network.awaits: attach-completion
              any:
                - ue.answer: given
                - network.waited: {min: 10s}
                # A UE asks for nothing else until it has the accept.
                - {network.waited: {min: 1s}, role: request}
            contents: {ue.answer: given}
            reason: the UE sent {message}, but has left ATTACH ACCEPT unanswered for {network.waited}
            suspect: the answer was lost where the capture has no NAS COUNT or no release that would show it
            suspect_if: {any: [{security.count: absent}, {tap: nas}]}
      - steps:
          - step: resend 4
            network: ATTACH ACCEPT
            when: {network.resend: 4, must_be_answered: true, tap: {not: nas}}
          - step: answer
            ue: any
            called: answer
            when: {ue.answer: present}
            contents: {ue.answer: given}
            within: 3s
            reason: the UE answered none of five transmissions of ATTACH ACCEPT, the last at frame {frame}

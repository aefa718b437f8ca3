format: 1
id: guti-complete
kind: monitor
subject: Answers to the network
include: ue-resends
title: The UE acknowledges a new GUTI or TMSI
revision: 1
source: TS 24.301 V19.6.0 5.4.1.3, 5.5.3.2.4, 5.5.3.3.4
notes:
  - An update that assigns neither needs no TRACKING AREA UPDATE COMPLETE.
  - It fails when the UE is heard doing something else a few seconds later, or leaves five transmissions unanswered.
    On a connection that was opened for an update, a request of the UE one second later is enough.
can_be_wrong:
  - A UE rightly discards a message whose MAC is wrong, and without keys that cannot be seen.

steps:
  - one_of:
      - steps:
          - step: answer
            ue: any
            when:
              ue.answer: present
              network.awaits: guti-reallocation
              any:
                - ue.answer: given
                - network.waited: {min: 3s}
                # A UE that has connected for an update asks for nothing else until it has the accept.
                - network.waited: {min: 1s}
                  role: request
                  all: [{rrc.opened_by: known}, {rrc.opened_by: tracking-area-update}]
                  not: {ue.nb_iot: {is: known, not: false}}
            contents: {ue.answer: given}
            reason: >-
              the UE sent {message}, but has left the message with its new identity unanswered for {network.waited}
            suspect: the answer was lost where the capture has no NAS COUNT or no release that would show it
            suspect_if: {any: [{security.count: absent}, {tap: nas}]}
      - steps:
          - step: resend 4
            network: [TRACKING AREA UPDATE ACCEPT, GUTI REALLOCATION COMMAND]
            when: {network.resend: 4, must_be_answered: true, tap: {not: nas}}
          - step: answer
            ue: any
            called: answer
            when: {ue.answer: present}
            contents: {ue.answer: given}
            within: 3s
            reason: >-
              the UE answered none of five transmissions of the message with its new identity, the last at frame {frame}

format: 1
id: T3412
kind: monitor
subject: Identities and tracking areas
title: The UE makes its periodic update when T3412 expires, and none if the timer is off
revision: 1
source: TS 24.301 V19.6.0 5.3.5, 5.5.3.2.2 b
notes:
  - The timer runs from the last release, and an extended value replaces the ordinary one. An update that never comes is
    not noticed, since the UE may simply have gone.
can_be_wrong:
  - The UE starts the timer when it leaves the connection, which may be earlier than the release that the tap shows. If
    T3412 is 30 minutes or less, an early update is therefore only suspect when a long silence came before the release.
    With a longer T3412, only the tolerance of three minutes or more allows for that.

steps:
  - one_of:
      - steps:
          - step: update
            ue: TRACKING AREA UPDATE REQUEST
            when:
              eps_update_type.value: 3
              attempt.procedure: absent
              any: [{all: [{ue.t3412: known}, {ue.t3412: deactivated}]}, {ue.emergency_attach: true}]
            contents: {eps_update_type.value: {not: 3}}
            reason: the UE made a periodic update, though T3412 is deactivated or the UE is attached for an emergency
            suspect: &unheard the accept of its last update never reached the UE
            suspect_if: {ue.may_repeat_update: true}
      - steps:
          - step: update
            ue: TRACKING AREA UPDATE REQUEST
            when:
              eps_update_type.value: 3
              attempt.procedure: absent
              initial: true
              all: [{ue.t3412: {is: known, min: 1s}}, {ue.t3412: $T3412}]
              ue.may_repeat_update: true
            from: ue.idle
            not_before: $T3412
            late: pass
            reason: &reason "the periodic update did not come when T3412 expired: {details}"
            suspect: *unheard
      - steps:
          - step: update
            ue: TRACKING AREA UPDATE REQUEST
            when:
              eps_update_type.value: 3
              attempt.procedure: absent
              initial: true
              all: [{ue.t3412: {is: known, min: 1s}}, {ue.t3412: $T3412}]
            from: ue.idle
            after: $T3412
            late: suspect
            reason: *reason
            suspect: the UE was out of coverage, or on another system, when the timer expired
      # A UE that loses its connection starts T3412 then, and the release comes later. This branch takes an early update
      # away from the ones above if the silence before the release was longer than the timer's tolerance. It follows
      # every connection, so it is kept to the short timers, which few networks use.
      - steps:
          - one_of:
              - steps: [{step: last heard, ue: any, when: &short {ue.t3412: {is: known, min: 1s, max: 30min}}}]
              - steps: [{step: last heard, network: TRACKING AREA UPDATE ACCEPT, when: *short}]
          - one_of:
              - steps:
                  - step: release
                    network: RRCConnectionRelease
                    when: {ue.t3412: {is: known, min: 5min, max: 30min}, rrc.release_cause: {not: radio-lost}}
                    contents: {ue.t3412: $T3412}
                    not_before: 30s
                    within: 30min
                    early: nothing
                    late: nothing
              - steps:
                  - step: release
                    network: RRCConnectionRelease
                    when: {ue.t3412: {is: known, min: 1s, max: 299s}, rrc.release_cause: {not: radio-lost}}
                    contents: {ue.t3412: $T3412}
                    not_before: 5s
                    within: 30min
                    early: nothing
                    late: nothing
          - step: early update
            ue: TRACKING AREA UPDATE REQUEST
            when: {eps_update_type.value: 3, attempt.procedure: absent, initial: true}
            contents: {eps_update_type.value: {not: 3}}
            before: $T3412
            late: nothing
            reason: the periodic update came {elapsed} after the release of frame {frame}, though T3412 is {$T3412}
            suspect: the UE had left its connection, and started the timer, during the silence before that release

ends:
  - {ue: any, as: nothing}
  - network: [RRCConnectionRelease, TRACKING AREA UPDATE ACCEPT, TRACKING AREA UPDATE REJECT, SERVICE REJECT]
    as: nothing

format: 1
id: T3412
kind: monitor
subject: Identities and tracking areas
title: The UE makes its periodic update when T3412 expires, and none if the timer is off
revision: 2
source: TS 24.301 V19.6.0 5.3.5, 5.5.3.2.2 b
notes:
  - The timer runs from the last release, and an extended value replaces the ordinary one. An update that never comes is
    not noticed, since the UE may simply have gone.
can_be_wrong:
  - The UE starts the timer when it leaves the connection, which may be earlier than the release that the tap shows. An
    early update therefore fails only if it is also early when counted from the UE's last NAS message.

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
              ue.may_have_left_early: true
            from: ue.idle
            not_before: $T3412
            reason: *reason
            suspect: the UE had left its connection, and started the timer, during the silence before that release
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

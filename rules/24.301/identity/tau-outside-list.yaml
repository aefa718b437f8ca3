format: 1
id: tau-outside-list
kind: monitor
subject: Identities and tracking areas
title: Outside its list of tracking areas, the UE updates before it asks for service
revision: 1
source: TS 24.301 V19.6.0 5.5.3.2.2 a, 5.6.1.1
notes:
  - The list is known from the last accept, as long as the UE's NAS COUNT shows that it has sent nothing unseen.
can_be_wrong:
  - A radio log shows the tracking area only in system information, and the last that it holds may be another cell's.
    There this is never more than suspect.

steps:
  - step: request
    ue: [SERVICE REQUEST, EXTENDED SERVICE REQUEST, CONTROL PLANE SERVICE REQUEST]
    when: {cell.in_tai_list: known, initial: true}
    contents: {cell.in_tai_list: true}
    reason: >-
      {message} came from tracking area {cell.tac} of {cell.plmn}, which is not in the UE's list; an update was due
      first
    suspect: the system information in the log is that of another cell
    suspect_if: {tap: {not: s1}}

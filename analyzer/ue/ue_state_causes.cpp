#include "ue/ue_state_causes.h"

#include <algorithm>

namespace nasverdict::ue {
namespace {

constexpr Obligations carry_on{};
constexpr Obligations abnormal{.abnormal = true};
constexpr Obligations depends{.unknown = true};
constexpr Obligations deregister{.deregisters = true};
constexpr Obligations start_afresh{.deletes_identity = true, .deregisters = true};
constexpr Obligations avoid_area{.bar = Bar::area};
constexpr Obligations leave_area{.deletes_identity = true, .deregisters = true, .bar = Bar::area};
constexpr Obligations deregister_in_area{.deregisters = true, .bar = Bar::area};
constexpr Obligations leave_plmn{.deletes_identity = true, .deregisters = true, .bar = Bar::plmn};
constexpr Obligations leave_eps{.deletes_identity = true, .deregisters = true, .bar = Bar::plmn_for_eps};
constexpr Obligations usim_invalid{.deletes_identity = true, .deregisters = true, .bar = Bar::usim};

struct CauseRow {
  uint8_t cause;
  Obligations attach;   // 5.5.1.2.5, and an initial registration
  Obligations update;   // 5.5.3.2.5, and TS 24.501 5.5.1.3.5
  Obligations service;  // 5.6.1.5
  Obligations detach;   // 5.5.2.3.2, with "re-attach not required"
};

// TS 24.301. #25 depends on the cell being a CSG cell, #78 and #83 on its being a satellite cell, and #31, #36 and #80
// on features that most UEs lack.
// clang-format off
constexpr std::array<CauseRow, 23> emm_causes{{
    {2,  abnormal,     abnormal,     abnormal,     carry_on},
    {3,  usim_invalid, usim_invalid, usim_invalid, usim_invalid},
    {6,  usim_invalid, usim_invalid, usim_invalid, usim_invalid},
    {7,  usim_invalid, usim_invalid, usim_invalid, usim_invalid},
    {8,  usim_invalid, usim_invalid, usim_invalid, usim_invalid},
    {9,  abnormal,     start_afresh, start_afresh, abnormal},
    {10, abnormal,     deregister,   deregister,   abnormal},
    {11, leave_plmn,   leave_plmn,   leave_plmn,   leave_plmn},
    {12, leave_area,   leave_area,   leave_area,   leave_area},
    {13, leave_area,   avoid_area,   avoid_area,   leave_area},
    {14, leave_eps,    leave_eps,    abnormal,     leave_eps},
    {15, leave_area,   avoid_area,   avoid_area,   leave_area},
    {18, abnormal,     abnormal,     carry_on,     abnormal},
    {25, depends,      depends,      depends,      deregister},
    {31, depends,      depends,      depends,      abnormal},
    {35, leave_plmn,   leave_plmn,   leave_plmn,   abnormal},
    {36, depends,      depends,      depends,      start_afresh},
    {39, abnormal,     abnormal,     carry_on,     abnormal},
    {40, abnormal,     deregister,   deregister,   abnormal},
    {42, start_afresh, start_afresh, start_afresh, abnormal},
    {78, depends,      depends,      depends,      start_afresh},
    {80, depends,      depends,      abnormal,     abnormal},
    {83, depends,      depends,      depends,      abnormal},
}};

// TS 24.501. After #12, #13 and #15 a UE that is also registered over non-3GPP access keeps its identity. The causes
// that "depend" concern slices, private networks, kinds of access or optional features.
constexpr std::array<CauseRow, 26> mm_causes{{
    {3,  usim_invalid,       usim_invalid,       usim_invalid,       usim_invalid},
    {6,  usim_invalid,       usim_invalid,       usim_invalid,       usim_invalid},
    {7,  usim_invalid,       usim_invalid,       usim_invalid,       usim_invalid},
    {9,  abnormal,           start_afresh,       start_afresh,       abnormal},
    {10, abnormal,           deregister,         deregister,         abnormal},
    {11, leave_plmn,         leave_plmn,         leave_plmn,         leave_plmn},
    {12, deregister_in_area, deregister_in_area, deregister_in_area, deregister_in_area},
    {13, deregister_in_area, avoid_area,         avoid_area,         deregister_in_area},
    {15, deregister_in_area, avoid_area,         avoid_area,         deregister_in_area},
    {27, depends,            depends,            depends,            depends},
    {28, abnormal,           abnormal,           carry_on,           abnormal},
    {31, depends,            depends,            depends,            abnormal},
    {36, depends,            depends,            depends,            depends},
    {62, depends,            depends,            depends,            depends},
    {72, depends,            depends,            depends,            depends},
    {73, leave_plmn,         leave_plmn,         leave_plmn,         abnormal},
    {74, depends,            depends,            depends,            depends},
    {75, depends,            depends,            depends,            depends},
    {76, depends,            depends,            depends,            depends},
    {77, depends,            depends,            depends,            depends},
    {78, depends,            depends,            depends,            depends},
    {79, depends,            depends,            depends,            depends},
    {80, depends,            depends,            depends,            depends},
    {81, depends,            depends,            depends,            depends},
    {82, depends,            depends,            depends,            depends},
    {93, abnormal,           abnormal,           abnormal,           depends},
}};
// clang-format on

Value cause_in(const nas::Message& message) {
  return message.value(is_5gs(message.id()) ? nas::Ie::mm_cause : nas::Ie::emm_cause);
}

Obligations look_up(const nas::Message& message, Obligations CauseRow::*column) {
  const Value cause = cause_in(message);
  const auto rows = is_5gs(message.id()) ? std::span<const CauseRow>(mm_causes) : emm_causes;
  const auto row = std::ranges::find_if(rows, [&](const CauseRow& r) { return cause.is(r.cause); });
  if (row == rows.end()) return abnormal;
  Obligations found = (*row).*column;
  // With one of these IEs, #15 bars an access technology and may leave the tracking area alone.
  if (cause.is(15) && (message.find(nas::Ie::extended_emm_cause) || message.find(nas::Ie::extended_mm_cause) ||
                       message.find(nas::Ie::access_technology_utilization_control)))
    found.bar.reset();
  return found;
}

Obligations after_reject(const nas::Message& reject, Obligations CauseRow::*column) {
  const auto runs = [&](nas::Ie timer) {
    const Value value = reject.value(timer);
    return value.present() && value.number != 0 && Time{value.number} < forever;
  };
  const bool backs_off = cause_in(reject).is(22) && (runs(nas::Ie::t3346_value) || runs(nas::Ie::t3448_value));
  return backs_off ? carry_on : look_up(reject, column);
}

Obligations after_detach(const nas::Message& request) {
  const Value type = request.value(nas::Ie::detach_type);
  // The UE ignores the cause with "re-attach required" and with "IMSI detach". Types 6 and 7 are reserved.
  if (type.is(1)) return deregister;
  if (type.is(3)) return carry_on;
  if (type.is(6) || type.is(7)) return depends;
  Obligations found = look_up(request, &CauseRow::detach);
  if (found.abnormal) found.deletes_identity = found.deregisters = true;  // 5.5.2.3.4 b
  return found;
}

// TS 24.501 9.11.3.20 and 5.5.2.3.2.
Obligations after_deregistration(const nas::Message& request) {
  const int64_t type = request.value(nas::Ie::deregistration_type).number;
  if ((type & 1) == 0) return depends;     // It is for non-3GPP access alone.
  if ((type & 4) != 0) return deregister;  // The UE ignores the cause with "re-registration required".
  Obligations found = look_up(request, &CauseRow::detach);
  found.deregisters |= found.abnormal;
  return found;
}

}  // namespace

std::optional<Obligations> obligations_of(const nas::Message& message, bool updating) {
  switch (message.id()) {
    case MessageId::attach_reject:
      return after_reject(message, &CauseRow::attach);
    case MessageId::tau_reject:
      return after_reject(message, &CauseRow::update);
    case MessageId::registration_reject:
      return after_reject(message, updating ? &CauseRow::update : &CauseRow::attach);
    case MessageId::service_reject:
    case MessageId::service_reject_5gs:
      return after_reject(message, &CauseRow::service);
    case MessageId::authentication_reject:
    case MessageId::authentication_reject_5gs:
      return usim_invalid;  // 5.4.2.5, and TS 24.501 5.4.1.3.5
    case MessageId::deregistration_request:
      return after_deregistration(message);
    case MessageId::detach_request:
      return after_detach(message);
    default:
      return std::nullopt;
  }
}

}  // namespace nasverdict::ue

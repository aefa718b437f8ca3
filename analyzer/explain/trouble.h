// Which records are troubles, how bad each is, and which are the same trouble.
#pragma once

#include <absl/container/inlined_vector.h>

#include "procedures/record.h"

namespace nasverdict::explain {

using procedures::Record;

/// Worst first.
enum class Severity : uint8_t {
  outage,      ///< A whole base station is affected.
  no_service,  ///< A UE could not register or connect.
  failure,
  degraded,  ///< It worked, but gave less than was asked for, or its failure did little harm.
  note,      ///< No trouble, but worth knowing.
};
inline constexpr std::array<std::string_view, 5> severity_names{"outage", "no-service", "failure", "degraded", "note"};
inline std::string_view name_of(Severity severity) { return severity_names[static_cast<size_t>(severity)]; }

/// One thing that went wrong in a record. A procedure that succeeded may have several.
struct Finding {
  enum class Type : uint8_t {
    failure,      ///< The procedure failed.
    event,        ///< It succeeded, but that it took place is the trouble.
    observation,  ///< `index` is into Record::observations.
    inner,        ///< The procedure `index` of Record::inner failed, and this one went on.
  };

  Type type = Type::failure;
  Severity severity = Severity::failure;
  uint8_t index = 0;
};

using Findings = absl::InlinedVector<Finding, 4>;

/// Worst first. Empty for a part of another procedure, whose record has what went wrong in its parts.
Findings findings_in(const Record& record);
/// Equal for findings that are told in the same words.
uint64_t key_of(const Record& record, Finding finding);
/// The message that shows it best.
procedures::Mention evidence_of(const Record& record, Finding finding);

/// The failure inside a failed procedure that is the reason for it, if there is one.
const Record* reason_inside(const Record& record);
/// The innermost such failure, or the record itself.
const Record& root_cause(const Record& record);
/// The request for an RRC connection that a procedure failed with, or null. The trouble is the same whatever the
/// connection was wanted for.
const Record* failed_connection(const Record& record);

}  // namespace nasverdict::explain

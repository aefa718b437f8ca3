// What differs between S1AP and NGAP: a table of procedures, the names of causes, and the layout of IEs.
#pragma once

#include "core/ap_message.h"
#include "core/types.h"

namespace nasverdict::s1ap {

class AperReader;
struct Details;
struct Pdu;

struct ProcedureSpec {
  enum class Initiator : uint8_t { ran, core, either };

  uint8_t code = 0;
  Initiator initiator = Initiator::either;
  std::array<std::string_view, 3> names{};  ///< By ApClass; empty where the procedure has no such message.
  ApProcedure procedure = ApProcedure::other;
};

struct CauseGroupSpec {
  uint8_t root;  ///< How many of the values come before the extension marker.
  std::span<const std::string_view> names;
};

struct ProtocolSpec {
  std::string_view name;
  std::span<const ProcedureSpec> procedures;  ///< By code.
  std::array<CauseGroupSpec, 5> causes;       ///< By ApCause::Group.
  /// Reads the IEs that following a UE takes and, if `details` is not null, those for people too.
  bool (*read_ies)(Bytes message, Pdu& pdu, Details* details);

  /// A procedure from a later release has no names.
  const ProcedureSpec& procedure(uint8_t code) const {
    static constexpr ProcedureSpec unknown;
    return code < procedures.size() ? procedures[code] : unknown;
  }
};

constexpr bool is_in_order_of_code(std::span<const ProcedureSpec> procedures) {
  for (size_t i = 0; i < procedures.size(); ++i) {
    if (procedures[i].code != i) return false;
  }
  return true;
}

bool read_s1ap_ies(Bytes message, Pdu& pdu, Details* details);
bool read_ngap_ies(Bytes message, Pdu& pdu, Details* details);

extern const ProtocolSpec s1ap_protocol;
extern const ProtocolSpec ngap_protocol;
inline const ProtocolSpec& protocol_spec(System system) {
  return system == System::eps ? s1ap_protocol : ngap_protocol;
}

}  // namespace nasverdict::s1ap

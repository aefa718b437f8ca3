// The parts of an S1AP or NGAP PDU that following a UE takes.
#pragma once

#include "core/lower_layer.h"
#include "s1ap/aper.h"
#include "s1ap/protocol.h"

namespace nasverdict::s1ap {

struct PduFields {
  ApMessage message;
  std::optional<CoreUeId> source_core_id;  ///< In a path switch.
  std::optional<CoreUeId> new_core_id;     ///< An AMF may give the connection a new id.
  STmsi stmsi = STmsi::none;
  Imsi imsi = Imsi::none;
  Tai tai = Tai::none;
  CellId cell = CellId::none;
  std::optional<uint8_t> establishment_cause;
  std::optional<uint8_t> paging_domain;
  std::optional<uint16_t> dcn_id;
  uint16_t bearers_added = 0;
  uint16_t bearers_released = 0;
  uint16_t bearers_with_nas = 0;  ///< Those whose list item carries a NAS PDU.
  Bytes handover_container;
};

/// Its views point into the octets that were decoded, or into itself. Reusing one avoids allocation.
struct Pdu : PduFields {
  std::vector<Bytes> nas;
  std::vector<ApUeIds> reset_connections;  ///< Empty if the whole interface is reset.
  JoinedValues joined;
};

/// False if the PDU is malformed.
bool decode(System system, Bytes octets, Pdu& pdu, Details* details = nullptr);

}  // namespace nasverdict::s1ap

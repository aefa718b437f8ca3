// The parts of an S1AP PDU (TS 36.413, aligned PER) that following a UE takes. Other IEs are skipped.
#pragma once

#include <optional>
#include <vector>

#include "core/lower_layer.h"

namespace nasverdict::s1ap {

/// Procedure code times 4, plus 0 for the initiating message, 1 for success and 2 for failure.
enum class Kind : uint16_t {
  handover_required = 0 * 4,
  handover_request = 1 * 4,
  handover_request_acknowledge = 1 * 4 + 1,
  handover_failure = 1 * 4 + 2,
  handover_notify = 2 * 4,
  path_switch_request = 3 * 4,
  path_switch_acknowledge = 3 * 4 + 1,
  erab_setup_request = 5 * 4,
  erab_setup_response = 5 * 4 + 1,
  erab_modify_request = 6 * 4,
  erab_modify_response = 6 * 4 + 1,
  erab_release_command = 7 * 4,
  erab_release_response = 7 * 4 + 1,
  initial_context_setup_request = 9 * 4,
  initial_context_setup_response = 9 * 4 + 1,
  initial_context_setup_failure = 9 * 4 + 2,
  paging = 10 * 4,
  downlink_nas_transport = 11 * 4,
  initial_ue_message = 12 * 4,
  uplink_nas_transport = 13 * 4,
  reset = 14 * 4,
  error_indication = 15 * 4,
  nas_non_delivery_indication = 16 * 4,
  s1_setup_request = 17 * 4,
  release_request = 18 * 4,
  release_command = 23 * 4,
  release_complete = 23 * 4 + 1,
  reroute_nas_request = 52 * 4,
  suspend_request = 55 * 4,
  resume_request = 56 * 4,
};

enum class MmeUeId : uint32_t {};
enum class EnbUeId : uint32_t {};

struct UeIds {
  std::optional<MmeUeId> mme;
  std::optional<EnbUeId> enb;
};

/// All members of the PDU in hand. Views point into its octets or into the decoder.
struct Pdu {
  Kind kind{};
  UeIds ids;
  std::optional<MmeUeId> source_mme_id;
  STmsi stmsi = STmsi::none;
  Imsi imsi = Imsi::none;
  Tai tai = Tai::none;
  std::optional<uint8_t> establishment_cause;
  uint16_t erabs_added = 0;
  uint16_t erabs_released = 0;
  bool erabs_failed = false;
  ReleaseCause release_cause = ReleaseCause::other;
  Bytes handover_container;
  std::span<const Bytes> nas;
  std::span<const UeIds> reset_connections;  ///< Empty if the whole interface is reset.
};

class Decoder {
 public:
  /// False if the PDU is malformed. It is valid until the next call.
  bool decode(Bytes octets, Pdu& pdu);

 private:
  Bytes read_string(ByteReader& reader);
  Bytes read_string(BitReader& reader);
  Bytes join_fragments(uint8_t first, ByteReader& reader);
  bool read_common_ie(uint16_t id, Bytes value, Pdu& pdu);
  bool read_ie(uint16_t id, Bytes value, Pdu& pdu);
  void read_list(uint16_t list_id, BitReader& reader, Pdu& pdu);
  void read_erab(uint16_t list_id, BitReader& reader, Pdu& pdu);
  void skip_qos(BitReader& reader);
  void skip_additions(BitReader& reader, bool extended, bool has_container);

  std::vector<Bytes> nas_;
  std::vector<UeIds> reset_;
  std::vector<Buffer> joined_;  ///< Values that PER had cut into 16K fragments.
};

}  // namespace nasverdict::s1ap

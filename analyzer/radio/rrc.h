// LTE RRC (TS 36.331) as far as verdicts need it. The message type is read here; the contents come from
// Wireshark's dissectors, behind RrcDecoder.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "core/lower_layer.h"

namespace nasverdict::radio {

enum class Channel : uint8_t { ul_ccch, dl_ccch, ul_dcch, dl_dcch, pcch, bcch_dl_sch, other };

struct RrcChannel {
  Channel channel = Channel::other;
  bool narrowband = false;

  Direction direction() const {
    return channel == Channel::ul_ccch || channel == Channel::ul_dcch ? Direction::uplink : Direction::downlink;
  }
};

struct RrcFields {
  struct Drb {
    uint8_t drb;
    uint8_t ebi;
  };
  /// A paging record, or the identity in a request.
  struct Identity {
    STmsi stmsi = STmsi::none;
    std::string imsi{};
    Value paging_domain = Value::unknown();
  };
  std::vector<Buffer> nas;
  std::vector<Identity> identities;
  std::vector<Drb> drbs_added;
  std::vector<uint8_t> drbs_released;
  Value establishment_cause;
  Value cause;                  ///< Of a release or a re-establishment.
  std::string_view cause_name;  ///< It has static storage.
  Value wait_time;
  Value extended_wait_time;
  Value drx_config;
  bool mobility = false;
  std::optional<uint16_t> rnti;   ///< The new one at handover, the old one at re-establishment.
  std::optional<uint16_t> pci;    ///< The same.
  std::vector<uint32_t> earfcns;  ///< The downlink carriers that a handover or a measurement names.
  std::optional<uint8_t> next_hop_count;
  bool key_change = false;
  std::optional<uint8_t> ciphering;
  std::optional<uint8_t> integrity;
  std::vector<ExtraField> extra;
};

class RrcDecoder {
 public:
  virtual ~RrcDecoder() = default;
  /// Asks for a field by its Wireshark name, to be reported under `index`. False if there is no such
  /// field, or it is no number.
  virtual bool watch(const std::string& name, uint16_t index) = 0;
  virtual std::vector<std::string> field_names() const = 0;
  /// False if the PDU is malformed.
  virtual bool decode(RrcChannel channel, Bytes pdu, RrcFields& fields) = 0;
};

/// Gives the decoder, starting it on first use: that takes longer than judging most S1 captures.
using RrcProvider = std::function<RrcDecoder&()>;

struct RrcMessage {
  RrcChannel channel;
  MessageId id = MessageId::none;
  std::string_view name;
  RrcFields fields;
  std::optional<uint8_t> selected_plmn{};  ///< Of a set-up: an index into BroadcastCell::plmns.
};

class RrcReader {
 public:
  /// With `decode_all`, contents are read even of messages that hold nothing this stage knows.
  RrcReader(RrcProvider provider, bool decode_all) : provider_(std::move(provider)), decode_all_(decode_all) {}

  /// Null if the PDU is malformed.
  std::optional<RrcMessage> read(RrcChannel channel, Bytes pdu);

 private:
  RrcProvider provider_;
  bool decode_all_;
};

/// What a cell says of itself. Several networks may share it (TS 23.251).
struct BroadcastCell {
  std::array<Plmn, 6> plmns{};
  size_t plmn_count = 0;  ///< 0 if nothing is known of the cell.
  uint16_t tracking_area_code = 0;
  uint32_t identity = 0;
};
/// Empty unless this is a SystemInformationBlockType1.
BroadcastCell cell_in(RrcChannel channel, Bytes pdu);

}  // namespace nasverdict::radio

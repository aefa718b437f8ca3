#include "radio/rrc.h"

namespace nasverdict::radio {
namespace {

using enum MessageId;

struct RrcType {
  std::string_view name;
  MessageId id = rrc_other;
  bool has_contents = false;  ///< Holds something that RrcFields has a place for.
};

constexpr RrcType unnamed{"RRC message"};
constexpr RrcType reestablishment_request_kind{"RRCConnectionReestablishmentRequest", reestablishment_request, true};
constexpr RrcType request_kind{"RRCConnectionRequest", connection_request, true};
constexpr RrcType resume_request_kind{"RRCConnectionResumeRequest", resume_request};
constexpr RrcType early_data_request_kind{"RRCEarlyDataRequest", connection_request, true};
constexpr RrcType early_data_complete_kind{"RRCEarlyDataComplete", connection_release, true};
constexpr RrcType dl_transfer_kind{"DLInformationTransfer", dl_information_transfer, true};
constexpr RrcType ul_transfer_kind{"ULInformationTransfer", ul_information_transfer, true};
constexpr RrcType reconfiguration_kind{"RRCConnectionReconfiguration", reconfiguration, true};
constexpr RrcType release_kind{"RRCConnectionRelease", connection_release, true};
constexpr RrcType security_command_kind{"SecurityModeCommand", as_security_command, true};
constexpr RrcType resume_kind{"RRCConnectionResume", resume, true};
constexpr RrcType resume_complete_kind{"RRCConnectionResumeComplete", resume_complete, true};
constexpr RrcType reconfiguration_complete_kind{"RRCConnectionReconfigurationComplete", reconfiguration_complete};
constexpr RrcType setup_complete_kind{"RRCConnectionSetupComplete", connection_setup_complete, true};
constexpr RrcType security_complete_kind{"SecurityModeComplete", as_security_complete};
constexpr RrcType security_failure_kind{"SecurityModeFailure", as_security_failure};
constexpr RrcType reestablishment_complete_kind{"RRCConnectionReestablishmentComplete"};
constexpr RrcType capability_enquiry_kind{"UECapabilityEnquiry"};
constexpr RrcType capability_kind{"UECapabilityInformation"};

// The alternatives of each channel's c1 CHOICE, in order; spare ones are left out at the end.
constexpr std::array ul_ccch{reestablishment_request_kind, request_kind, resume_request_kind, early_data_request_kind};
constexpr std::array dl_ccch{RrcType{"RRCConnectionReestablishment", rrc_other, true},
                             RrcType{"RRCConnectionReestablishmentReject"},
                             RrcType{"RRCConnectionReject", connection_reject, true},
                             RrcType{"RRCConnectionSetup", connection_setup, true}, early_data_complete_kind};
constexpr std::array dl_dcch{unnamed,
                             dl_transfer_kind,
                             unnamed,
                             RrcType{"MobilityFromEUTRACommand", mobility_from_eutra},
                             reconfiguration_kind,
                             release_kind,
                             security_command_kind,
                             capability_enquiry_kind,
                             unnamed,
                             unnamed,
                             unnamed,
                             unnamed,
                             resume_kind};
constexpr std::array ul_dcch{unnamed,
                             RrcType{"MeasurementReport"},
                             reconfiguration_complete_kind,
                             reestablishment_complete_kind,
                             setup_complete_kind,
                             security_complete_kind,
                             security_failure_kind,
                             capability_kind,
                             unnamed,
                             ul_transfer_kind};
constexpr std::array dl_dcch_nb{dl_transfer_kind,      reconfiguration_kind,    release_kind,
                                security_command_kind, capability_enquiry_kind, resume_kind};
constexpr std::array ul_dcch_nb{reconfiguration_complete_kind,
                                reestablishment_complete_kind,
                                setup_complete_kind,
                                security_complete_kind,
                                security_failure_kind,
                                capability_kind,
                                ul_transfer_kind,
                                resume_complete_kind};

RrcType pick(std::span<const RrcType> kinds, uint32_t index) { return index < kinds.size() ? kinds[index] : unnamed; }

/// The messages under messageClassExtension that open or close a connection or carry NAS.
RrcType classify_extension(Channel channel, BitReader& reader) {
  if (channel == Channel::ul_ccch) {
    if (!reader.bit()) return resume_request_kind;
    return reader.bits(3) == 0 ? early_data_request_kind : unnamed;
  }
  if (channel == Channel::dl_ccch) return reader.bits(3) == 0 ? early_data_complete_kind : unnamed;
  return channel == Channel::ul_dcch && reader.bits(5) == 6 ? resume_complete_kind : unnamed;
}

RrcType classify(RrcChannel on, Bytes pdu) {
  BitReader reader(pdu);
  const bool nb = on.narrowband;
  if (reader.bit()) return nb ? unnamed : classify_extension(on.channel, reader);
  switch (on.channel) {
    case Channel::ul_ccch:
      return pick(ul_ccch, reader.bits(nb ? 2 : 1));
    case Channel::dl_ccch:
      return pick(dl_ccch, reader.bits(nb ? 3 : 2));
    case Channel::ul_dcch:
      return nb ? pick(ul_dcch_nb, reader.bits(4)) : pick(ul_dcch, reader.bits(4));
    case Channel::dl_dcch:
      return nb ? pick(dl_dcch_nb, reader.bits(3)) : pick(dl_dcch, reader.bits(4));
    case Channel::pcch:
      return {"Paging", paging, reader.bit()};  // Without records it only announces system information.
    default:
      return unnamed;
  }
}

}  // namespace

std::optional<RrcMessage> RrcReader::read(RrcChannel channel, Bytes pdu) {
  if (pdu.empty()) return std::nullopt;
  const RrcType kind = classify(channel, pdu);
  RrcMessage message{channel, kind.id, kind.name, {}};
  if ((kind.has_contents || decode_all_) && !provider_().decode(channel, pdu, message.fields)) return std::nullopt;
  // selectedPLMN-Identity follows the message type, the transaction, the choice of release and two presence bits.
  if (BitReader reader(pdu); kind.id == MessageId::connection_setup_complete && !channel.narrowband)
    message.selected_plmn = static_cast<uint8_t>(reader.bits(15) & 7);
  return message;
}

// Read by hand because a modem log holds far more of these than of anything that is judged.
BroadcastCell cell_in(RrcChannel channel, Bytes pdu) {
  BitReader reader(pdu);
  if (channel.narrowband || reader.bits(2) != 1) return {};
  reader.bits(4);  // Presence of optional fields.
  BroadcastCell cell{.plmn_count = reader.bits(3) + size_t{1}};
  if (cell.plmn_count > cell.plmns.size()) return {};
  std::string digits;
  const auto read_digits = [&](uint32_t count) {
    for (; count > 0; --count) digits += static_cast<char>('0' + reader.bits(4));
  };
  for (Plmn& plmn : std::span(cell.plmns).first(cell.plmn_count)) {
    // An entry with no MCC has that of the one before.
    const bool has_mcc = reader.bit();
    if (!has_mcc && digits.empty()) return {};
    digits.resize(has_mcc ? 0 : 3);
    read_digits(has_mcc ? 3 : 0);
    read_digits(2 + reader.bits(1));
    reader.bit();  // cellReservedForOperatorUse.
    plmn = Plmn{plmn_from_digits(digits)};
  }
  cell.tracking_area_code = static_cast<uint16_t>(reader.bits(16));
  cell.identity = reader.bits(28);
  return reader.ok() ? cell : BroadcastCell{};
}

}  // namespace nasverdict::radio

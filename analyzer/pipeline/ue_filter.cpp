#include "pipeline/ue_filter.h"

#include <fmt/format.h>

#include <charconv>

#include "core/text.h"
#include "nas/identity.h"

namespace nasverdict {
namespace {

// An IMEI ends with a check digit, and an IMEISV with a software version (TS 23.003 6.2). Neither names the device.
constexpr size_t imei_digits = 14;

template <typename Number>
std::optional<Number> whole_number(std::string_view text, int base) {
  Number value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value, base);
  return error == std::errc{} && end == text.data() + text.size() ? std::optional(value) : std::nullopt;
}

std::string_view without_0x(std::string_view text) { return text.starts_with("0x") ? text.substr(2) : text; }

/// An S-TMSI is the end of a GUTI (TS 23.003 2.9). Either may be written as octets, or as fields with hyphens.
STmsi parse_stmsi(std::string_view text) {
  const std::vector<std::string> fields = split(text, '-');
  if (fields.size() == 2 || fields.size() == 4 || fields.size() == 5) {
    const auto mme_code = whole_number<uint8_t>(without_0x(fields[fields.size() - 2]), 16);
    const auto m_tmsi = whole_number<uint32_t>(without_0x(fields.back()), 16);
    return mme_code && m_tmsi ? make_stmsi(*mme_code, *m_tmsi) : STmsi::none;
  }
  const Buffer octets = parse_hex(without_0x(text)).value_or(Buffer{});
  if (octets.size() != 5 && octets.size() != 10 && octets.size() != 11) return STmsi::none;
  return STmsi{big_endian(Bytes(octets).last(5))};
}

}  // namespace

UeFilter::UeFilter(std::string_view identifier) : active_(!identifier.empty()) {
  if (!active_) return;
  const std::vector<std::string> parts = split(lower_case(identifier), ':');
  const std::string& text = parts.back();
  const auto may_be = [&](std::string_view kind) {
    return parts.size() == 1 || (parts.size() == 2 && parts[0] == kind);
  };

  if (may_be("ue") && text.size() < 8 && !text.starts_with('0'))
    number_ = ue::UeNumber{whole_number<uint32_t>(text, 10).value_or(0)};
  if (may_be("imsi")) imsi_ = make_imsi(text);
  if (may_be("imei") && text.size() >= imei_digits && text.size() <= imei_digits + 2 &&
      whole_number<uint64_t>(text, 10))
    imei_ = text.substr(0, imei_digits);
  if (may_be("guti") || may_be("s-tmsi")) stmsi_ = parse_stmsi(text);
  if (may_be("m-tmsi") && (text.size() == 8 || text.starts_with("0x"))) {
    m_tmsi_ = whole_number<uint32_t>(without_0x(text), 16);
  } else if (may_be("m-tmsi") && (parts.size() == 2 || text.size() > 8)) {
    m_tmsi_ = whole_number<uint32_t>(text, 10);  // Wireshark shows it in decimal.
  }

  if (number_ == ue::UeNumber::none && imsi_ == Imsi::none && imei_.empty() && stmsi_ == STmsi::none && !m_tmsi_) {
    throw Error(
        fmt::format("--ue: '{}' is not a UE identifier; give an IMSI, an IMEI, a GUTI (001-01-8001-01-c0000001), an "
                    "S-TMSI (01c0000001) or the UE's number in a report",
                    identifier));
  }
}

ue::MessageObserver* UeFilter::in_front_of(ue::MessageObserver* next) {
  next_ = next;
  counts_ = {};
  return active_ ? this : next;
}

bool UeFilter::is_named(STmsi stmsi) const {
  return stmsi != STmsi::none && (stmsi == stmsi_ || m_tmsi_ == static_cast<uint32_t>(stmsi));
}

bool UeFilter::is_named(const ue::Identity& ue) const {
  if (ue.number == ue::UeNumber::none) return false;
  return ue.number == number_ || (imsi_ != Imsi::none && ue.imsi == imsi_) || is_named(ue.stmsi);
}

bool UeFilter::is_named_in(const nas::Message& message) const {
  using nas::Ie;
  for (const Ie ie : {Ie::eps_mobile_identity, Ie::old_guti, Ie::additional_guti}) {
    if (is_named(nas::stmsi_in(message.find(ie).value_or(Bytes{})))) return true;
  }
  if (imei_.empty()) return false;
  return std::ranges::any_of(std::array{Ie::imeisv, Ie::mobile_identity, Ie::eps_mobile_identity}, [&](Ie ie) {
    const Bytes identity = message.find(ie).value_or(Bytes{});
    const uint8_t type = nas::identity_type(identity);
    return (type == 2 || type == 3) && identity_digits(identity).starts_with(imei_);  // IMEI or IMEISV.
  });
}

void UeFilter::choose(ue::UeNumber number) {
  for (std::vector<ue::UeNumber> next{number}; !next.empty();) {
    const ue::UeNumber ue = next.back();
    next.pop_back();
    if (ue == ue::UeNumber::none || !chosen_.insert(ue).second) continue;
    for (auto [same, end] = same_ue_.equal_range(ue); same != end; ++same) next.push_back(same->second);
  }
}

void UeFilter::on_lower_layer(const LowerLayerMessage& lower, ue::Identity ue) {
  if (is_named(ue)) choose(ue.number);
  if (next_) next_->on_lower_layer(lower, ue);
}

void UeFilter::on_nas(const ue::NasRecord& record) {
  if (is_named(record.ue) || (record.contents && is_named_in(record.contents->outer()))) choose(record.ue.number);
  if (!record.is_copy && wants(record.ue)) {
    constexpr std::array by_status{&Counts::nas_clear, &Counts::nas_deciphered, &Counts::nas_ciphered,
                                   &Counts::nas_malformed};
    ++(counts_.*by_status[static_cast<size_t>(record.protection.status)]);
  }
  if (next_) next_->on_nas(record);
}

void UeFilter::on_renumber(ue::UeNumber from, ue::UeNumber to) {
  same_ue_.insert({{from, to}, {to, from}});
  if (chosen_.contains(from)) choose(to);
  if (chosen_.contains(to)) choose(from);
  if (next_) next_->on_renumber(from, to);
}

}  // namespace nasverdict

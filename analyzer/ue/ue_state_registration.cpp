#include "ue/ue_state_registration.h"

#include <algorithm>

#include "nas/identity.h"
#include "nas/ie_values.h"

namespace nasverdict::ue {
namespace {

constexpr Time default_t3402 = 12min;
// These leave out the bits that are no algorithm: EPS-UPIP, UCS2 and a spare one.
constexpr std::array<uint8_t, 5> algorithm_bits{0xff, 0xfe, 0xff, 0x7f, 0x7f};

uint8_t octet_at(Bytes octets, size_t index) { return index < octets.size() ? octets[index] : 0; }

// The two kinds are of one length, and the type of each means nothing in the other system.
bool is_any_guti(Bytes identity) { return nas::is_guti(identity) || nas::is_5g_guti(identity); }

}  // namespace

std::optional<Bytes> identity_named_in(const nas::Message& request) {
  if (is_5gs(request.id())) return request.find(nas::Ie::mobile_identity_5gs);
  const std::optional<Bytes> named = request.find(nas::Ie::eps_mobile_identity);
  return named ? named : request.find(nas::Ie::old_guti);
}

STmsi temporary_identity_in(Bytes identity) {
  return nas::is_guti(identity) ? nas::stmsi_in(identity) : nas::stmsi_in_5gs(identity);
}

Value Guti::value() const {
  if (is_held()) return Value::of(static_cast<int64_t>(hash_of(octets_)), octets_);
  return held_ == Held::no && other_is_ != Other::offered ? Value::absent() : Value::unknown();
}

Value Guti::m_tmsi() const {
  return is_held() ? Value::of(static_cast<uint32_t>(temporary_identity_in(octets_))) : Value::unknown();
}

Plmn Guti::plmn() const { return nas::is_guti(octets_) ? nas::plmn_in_guti(octets_) : nas::plmn_in_5g_guti(octets_); }

std::optional<GutiUse> Guti::use_of(STmsi named) const {
  if (other_is_ != Other::replaced || named == STmsi::none) return std::nullopt;
  if (named == temporary_identity_in(octets_)) return GutiUse::current;
  return named == temporary_identity_in(other_) ? GutiUse::replaced : GutiUse::other;
}

void Guti::offer(Bytes identity) {
  if (!is_any_guti(identity)) return;
  std::ranges::copy(identity.first(other_.size()), other_.begin());
  other_is_ = Other::offered;
}

void Guti::acknowledge() {
  if (other_is_ != Other::offered) return;
  std::swap(octets_, other_);
  other_is_ = held_ == Held::yes && octets_ != other_ ? Other::replaced : Other::none;
  held_ = Held::yes;
}

void Guti::on_named(Bytes identity) {
  if (!is_any_guti(identity)) return erase();
  if (is_held() && std::ranges::equal(identity.first(octets_.size()), octets_)) return;
  *this = Guti(Held::yes);
  std::ranges::copy(identity.first(octets_.size()), octets_.begin());
}

void TaiList::assign(Bytes list, System system) {
  *this = {};
  for (const Tai tai : nas::tais_in(list, system)) {
    if (size_ == 0) plmn_ = plmn_of(tai);
    mixed_ |= plmn_of(tai) != plmn_;
    codes_[size_++] = static_cast<uint16_t>(tac_of(tai));
  }
}

std::optional<bool> TaiList::contains(Tai tai) const {
  if (size_ == 0 || tai == Tai::none) return std::nullopt;
  const auto codes = std::span(codes_).first(size_);
  if (std::ranges::find(codes, static_cast<uint16_t>(tac_of(tai))) == codes.end()) return false;
  // Some eNBs order the digits of a three-digit MNC as NAS does.
  const bool same_plmn = plmn_of(tai) == plmn_ || plmn_as_sent(plmn_of(tai)) == plmn_;
  return mixed_ ? std::nullopt : std::optional(same_plmn);
}

Value GivenTimer::value() const {
  if (seconds_ == unknown) return Value::unknown();
  if (seconds_ == absent) return Value::absent();
  return Value::of(seconds_ == deactivated ? forever : std::chrono::seconds{seconds_});
}

void GivenTimer::set(const Value& value) {
  const Time time{value.number};
  seconds_ = !value.present() ? absent : time >= forever ? deactivated : static_cast<uint32_t>(time / 1s);
}

void Registration::on_accept(const nas::Message& accept, bool periodic) {
  using nas::Ie;
  const Bytes features = accept.find(Ie::eps_network_feature_support).value_or(Bytes{});
  esr_ps = (octet_at(features, 0) & 0x20) != 0;
  network_allows_no_pdn = (octet_at(features, 0) & 0x40) != 0;
  if (const std::optional<Bytes> list = accept.find(Ie::tai_list)) areas.assign(*list, System::eps);
  if (const std::optional<Bytes> identity = accept.find(Ie::guti)) guti.offer(*identity);

  // 5.5.3.2.4: with neither IE the UE keeps its T3412. 5.3.5: zero deactivates it too. An extended value that says
  // "deactivated" counts as absent (TS 24.008 10.5.7.4a).
  Value period = accept.value(Ie::t3412_extended_value);
  if (!period.present() || Time{period.number} >= forever) period = accept.value(Ie::t3412_value);
  if (period.present()) t3412.set(period.is(0) ? Value::of(forever) : period);
  if (const Value given = accept.value(Ie::t3402_value); given.present() || !periodic) take_t3402(given, true);
  t3447.set(accept.value(Ie::t3447_value));
}

void Registration::on_5gs_accept(const nas::Message& accept) {
  using nas::Ie;
  if (const std::optional<Bytes> list = accept.find(Ie::tai_list_5gs)) areas.assign(*list, System::fivegs);
  // In MICO mode the registration area may be the whole PLMN (TS 24.501 5.3.6).
  if (accept.find(Ie::mico_indication)) areas = {};
  if (const std::optional<Bytes> identity = accept.find(Ie::guti_5gs)) guti.offer(*identity);
  if (const Value period = accept.value(Ie::t3512_value); period.present())
    t3412.set(period.is(0) ? Value::of(forever) : period);
  // TS 24.501 5.3.7: a strictly periodic timer runs in connected mode too.
  if (accept.find(Ie::mico_indication)) t3412 = {};
  // TS 24.501 5.3.8: with no value the UE keeps its own in some cases, and takes the default in others.
  if (const Value given = accept.value(Ie::t3502_value); given.present()) {
    take_t3402(given, true);
  } else if (t3402.value().present()) {
    t3402 = {};
  } else {
    t3402.set(Value::absent());
  }
}

void Registration::take_t3402(const Value& given, bool is_protected) {
  // An unprotected value gives the default, but UEs of early releases take it. The shorter is right either way.
  const bool applies = Time{given.number} < (is_protected ? forever : default_t3402);
  t3402.set(applies ? given : Value::absent());
}

void SecurityCapabilities::take(const nas::Message& request, Bytes ue_network_capability) {
  // TS 24.008 10.5.5.12: GEA1 is the first bit of the first octet, and GEA2 to GEA7 lie inside the second.
  const std::optional<Bytes> gprs = request.find(nas::Ie::ms_network_capability);
  for (size_t i = 0; i < 4; ++i) octets_[i] = octet_at(ue_network_capability, i) & algorithm_bits[i];
  octets_[4] = gprs ? static_cast<uint8_t>((octet_at(*gprs, 0) & 0x80) >> 1 | (octet_at(*gprs, 1) & 0x7e) >> 1) : 0;
  known_ = gprs || request.id() == MessageId::attach_request ? 5 : 4;
}

void SecurityCapabilities::take_5gs(Bytes ue_security_capability) {
  known_ = 4;
  fivegs_ = true;
  for (size_t i = 0; i < known_; ++i) octets_[i] = octet_at(ue_security_capability, i);
}

std::optional<SecurityCapabilities::Replay> SecurityCapabilities::compare(Bytes replayed) const {
  if (known_ == 0) return std::nullopt;
  for (size_t i = 0; i < known_ && fivegs_; ++i) {
    if (octet_at(replayed, i) != octets_[i]) return i < 2 ? Replay::fivegs_differs : Replay::eps_differs;
  }
  for (size_t i = 0; i < known_ && !fivegs_; ++i) {
    if ((octet_at(replayed, i) & algorithm_bits[i]) != octets_[i]) return static_cast<Replay>(1 + i / 2);
  }
  return Replay::same;
}

}  // namespace nasverdict::ue

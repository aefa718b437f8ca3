#include "ue/cross_tap_matcher.h"

namespace nasverdict::ue {
namespace {

// A modem's log can lag S1 by more than a second.
constexpr Time max_lag = 5s;

uint64_t protection_of(Bytes wire) {
  const nas::SecuredPdu pdu(wire);
  return pdu.mac == 0 ? 0
                      : uint64_t{pdu.mac} << 16 | uint64_t{pdu.sequence.value} << 8 | static_cast<uint8_t>(pdu.header);
}

/// Whether no other UE would send or get the same octets.
bool is_personal(const nas::Message& message) {
  using enum nas::Ie;
  return message.find(eps_mobile_identity) || message.find(old_guti) || message.find(guti) || message.find(rand) ||
         message.find(mobile_identity) || message.find(m_tmsi) || message.find(mobile_identity_5gs) ||
         message.find(guti_5gs);
}

}  // namespace

CrossTapMatcher::Finding CrossTapMatcher::check(const Ue& ue, Time time, Direction direction, const NasPdu& pdu,
                                                const nas::Contents* contents) {
  const auto source = static_cast<uint8_t>(1U << static_cast<unsigned>(ue.source));
  sources_ |= source;
  Sighting& seen = recent_[count_ % recent_.size()];
  seen = {time,
          protection_of(pdu.wire),
          contents ? contents->outer().hash() + index_of(direction) : 0,
          ue.identity.number,
          source,
          ue.handle};
  const Finding finding = has_several_sources() ? compare(seen, contents) : Finding{};
  if (!finding.is_copy) ++count_;
  return finding;
}

CrossTapMatcher::Finding CrossTapMatcher::compare(Sighting& seen, const nas::Contents* contents) {
  Finding finding;
  for (size_t age = std::min(count_, recent_.size() - 1); age > 0; --age) {
    Sighting& other = recent_[(count_ - age) % recent_.size()];
    if ((other.sources & seen.sources) != 0 || std::chrono::abs(seen.time - other.time) > max_lag) continue;
    const bool same_protection = seen.protection != 0 && seen.protection == other.protection;
    const bool same_content = seen.content != 0 && seen.content == other.content;
    if (same_protection || (same_content && is_personal(contents->outer()))) {
      finding.same_ue = seen.ue = other.ue;
      finding.same_ue_handle = other.handle;
    }
    if (other.ue != seen.ue || (!same_protection && !same_content)) continue;
    other.sources |= seen.sources;
    finding.is_copy = other.content != 0 || !contents;  // A readable copy of an unreadable message is news.
    break;
  }
  return finding;
}

}  // namespace nasverdict::ue

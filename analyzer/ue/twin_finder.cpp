#include "ue/twin_finder.h"

#include <absl/hash/hash.h>

namespace nasverdict::ue {
namespace {

// A modem's log can lag S1 by more than a second.
constexpr Time max_lag = 5s;

uint64_t protection_of(Bytes wire) {
  if (nas::header_of(wire) == nas::Header::plain) return 0;
  const Bytes header = at_most(wire, nas::security_header_size);
  return all_zero(at_most(after(header, 2), 3)) ? 0 : big_endian(header);
}

uint64_t content_of(const nas::Message& message, Direction direction) {
  // A plain SERVICE REQUEST has lost all but its type.
  const Bytes octets = message.octets();
  return absl::HashOf(
      as_text(octets.first(message.id() == MessageId::service_request ? 1 : octets.size() - message.padding())),
      direction);
}

/// Whether no other UE would send or get the same octets.
bool is_personal(const nas::Message& message) {
  using enum nas::Ie;
  return message.find(eps_mobile_identity) || message.find(old_guti) || message.find(guti) || message.find(rand) ||
         message.find(mobile_identity) || message.find(m_tmsi);
}

}  // namespace

TwinFinder::Finding TwinFinder::check(const Ue& ue, Time time, Direction direction, const NasPdu& pdu,
                                      const nas::Contents* contents) {
  const auto source = static_cast<uint8_t>(1U << static_cast<unsigned>(ue.source));
  Sighting seen{time,
                protection_of(pdu.wire),
                contents ? content_of(contents->outer(), direction) : 0,
                ue.identity.number,
                source,
                ue.handle};
  sources_ |= source;

  Finding finding;
  for (size_t age = has_several_sources() ? std::min(count_, recent_.size()) : 0; age > 0; --age) {
    Sighting& other = recent_[(count_ - age) % recent_.size()];
    if ((other.sources & source) != 0 || std::chrono::abs(time - other.time) > max_lag) continue;
    const bool same_protection = seen.protection != 0 && seen.protection == other.protection;
    const bool same_content = seen.content != 0 && seen.content == other.content;
    if (same_protection || (same_content && is_personal(contents->outer()))) {
      finding.twin = seen.ue = other.ue;
      finding.twin_handle = other.handle;
    }
    if (other.ue != seen.ue || (!same_protection && !same_content)) continue;
    other.sources |= source;
    finding.is_copy = other.content != 0 || !contents;  // A readable copy of an unreadable message is news.
    if (finding.is_copy) return finding;
    break;
  }
  recent_[count_++ % recent_.size()] = seen;
  return finding;
}

}  // namespace nasverdict::ue

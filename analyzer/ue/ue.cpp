#include "ue/ue.h"

namespace nasverdict::ue {

std::optional<Stamp> Ue::open_gap(Direction direction, const Diagnostics& diagnostics) const {
  const size_t side = index_of(direction);
  const GapLog::Gap& anywhere = diagnostics.on_any_link.last[side];
  if (anywhere.serial <= gaps_seen) return open_gaps[side];
  // An idle UE may turn up at any eNB.
  if (source == CapturePoint::s1 && state.connected == false) return anywhere.at;
  const GapLog::Gap* gap = &diagnostics.on_every_link.last[side];
  if (link && link->last[side].serial > gap->serial) gap = &link->last[side];
  return gap->serial > gaps_seen ? gap->at : open_gaps[side];
}

std::optional<security::KeyFacts> Ue::key_facts(const nas::Message& message, std::optional<Discard> discarded) const {
  const security::Challenge* challenge = security.challenge();
  if (message.spec().procedure != nas::Procedure::authentication || !challenge || !challenge->has_key_file())
    return std::nullopt;
  // A discarded challenge was not taken in, so the one that is held is an earlier one.
  if (discarded && message.spec().role == nas::Role::request) return std::nullopt;
  return challenge->facts(message);
}

}  // namespace nasverdict::ue

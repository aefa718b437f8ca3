#include "frame_index.h"

namespace nasverdict::plugin {

FrameIndex::Frame& FrameIndex::frame_at(uint32_t number) {
  if (number >= frames_.size()) frames_.resize(number + size_t{256});
  return frames_[number];
}

void FrameIndex::add(uint32_t frame, Mark mark) {
  uint32_t& last = frame_at(frame).last_entry;
  entries_.push_back({last, mark});
  last = static_cast<uint32_t>(entries_.size() - 1);
}

void FrameIndex::add_ue(FrameId frame, const ue::Identity& ue) {
  if (!frame || ue.number == ue::UeNumber::none) return;
  const auto number = static_cast<uint32_t>(ue.number);
  if (number >= has_imsi_.size() || !has_imsi_[number]) name(ue.number, ue);
  ue::UeNumber& first = frame_at(frame.number).first_ue;
  if (first == ue::UeNumber::none) first = ue.number;
  if (first != ue.number) add(frame.number, {Mark::Kind::ue, false, number});
}

void FrameIndex::name(ue::UeNumber number, const ue::Identity& identity) {
  const auto index = static_cast<size_t>(number);
  if (index >= identities_.size()) {
    identities_.resize(index + 1);
    has_imsi_.resize(index + 1);
  }
  identities_[index] = identity;
  has_imsi_[index] = identity.imsi != Imsi::none;
}

ue::Identity FrameIndex::identity_of(ue::UeNumber number) const {
  constexpr int max_renumberings = 8;
  ue::Identity identity{number};
  for (int hops = 0; hops < max_renumberings && static_cast<size_t>(identity.number) < identities_.size(); ++hops) {
    const ue::Identity& known = identities_[static_cast<size_t>(identity.number)];
    const bool settled = known.number == identity.number;
    if (known.number != ue::UeNumber::none) identity = known;
    if (settled) break;
  }
  return identity;
}

}  // namespace nasverdict::plugin

// What a run keeps of an event.
#pragma once

#include "ue/event.h"

namespace nasverdict::engine {

struct Sighting {
  Sighting() = default;
  explicit Sighting(const ue::Event& event)
      : at(event.at),
        time_error(event.carrier->time_error),
        copies(event.copies),
        octets(event.nas ? event.nas->octets() : Bytes{}),
        message(event.id),
        direction(event.direction),
        inferred_clear(event.nas && event.protection->inferred),
        guess(event.nas && event.protection->guess) {}

  Stamp at;
  Time time_error{};
  std::array<FrameId, 2> copies{};
  Bytes octets;
  MessageId message = MessageId::none;
  Direction direction = Direction::uplink;
  bool inferred_clear = false;
  bool guess = false;
};

/// The UE as a run's first event finds it.
struct Outset {
  Outset() = default;
  explicit Outset(const ue::Event& event)
      : ue(event.ue),
        attaches(ue->facts.attaches),
        modes(ue->facts.modes),
        follows_unseen(ue->facts.nas_messages == 0 ||
                       (event.protection && event.protection->sequence == security::Sequence::jump)) {}

  const ue::Ue* ue = nullptr;
  uint32_t attaches = 0;
  Modes modes = any_mode;
  bool follows_unseen = false;  ///< The UE's NAS message before this one is not in the capture.
};

}  // namespace nasverdict::engine

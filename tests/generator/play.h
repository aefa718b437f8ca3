// Plays a script: gives each item its time, and protects its NAS messages as the two sides would.
#pragma once

#include "generator/script.h"

namespace nasverdict::generator {

struct PlayedNas {
  Direction direction;
  Buffer plain;
  Buffer wire;
};

struct Played {
  const Item* item;
  Time time;
  std::vector<PlayedNas> nas;
  std::optional<uint32_t> m_tmsi;  ///< What the UE holds at this point.
  Key256 kasme;
  uint32_t enb_key_count;
  std::optional<Cell> cell{};  ///< Null until an item names one; each tap then uses its own default.
};

/// The result points into the script.
std::vector<Played> play(const Script& script);

/// When the capture of these scripts ends.
Time end_of(std::span<const Script> scripts);

}  // namespace nasverdict::generator

// An object for each UE, found quickly by its number. An object never moves.
#pragma once

#include <absl/container/flat_hash_map.h>

#include <memory>
#include <vector>

#include "ue/ue.h"

namespace nasverdict::procedures {

template <typename Object>
class ByUeNumber {
 public:
  using Map = absl::flat_hash_map<ue::UeNumber, std::unique_ptr<Object>>;

  /// Makes the object if there is none.
  Object& operator[](ue::UeNumber number) {
    const Recent& recent = recent_[place_of(number)];
    return recent.number == number && recent.object ? *recent.object : look_up(number);
  }
  /// Null if there is none.
  Object* find(ue::UeNumber number) const {
    const auto found = all_.find(number);
    return found == all_.end() ? nullptr : found->second.get();
  }
  void erase(ue::UeNumber number) {
    if (Recent& recent = recent_[place_of(number)]; recent.number == number) recent = {};
    all_.erase(number);
  }
  const Map& all() const { return all_; }

 private:
  struct Recent {
    ue::UeNumber number = ue::UeNumber::none;
    Object* object = nullptr;
  };
  static constexpr size_t recent_count = 8192;

  static size_t place_of(ue::UeNumber number) { return static_cast<size_t>(number) % recent_count; }

  Object& look_up(ue::UeNumber number) {
    std::unique_ptr<Object>& object = all_[number];
    if (!object) object = std::make_unique<Object>();
    recent_[place_of(number)] = {number, object.get()};
    return *object;
  }

  // UEs are numbered as they appear, so those that are active together mostly lie side by side here.
  std::vector<Recent> recent_{recent_count};
  Map all_;
};

}  // namespace nasverdict::procedures

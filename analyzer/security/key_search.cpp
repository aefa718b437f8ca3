#include "security/key_search.h"

namespace nasverdict::security {
namespace {

/// Calls `find` with a context for each key and integrity algorithm, until it gives a COUNT.
template <typename Find>
std::optional<KeySearch::Found> try_each(std::span<const Key256> roots, const NasContext& known, const Find& find) {
  NasContext trial;
  trial.counts = known.counts;
  trial.system = known.system;
  for (const uint8_t algorithm : std::array<uint8_t, 3>{2, 1, 3}) {
    if (!is_supported(algorithm)) continue;
    trial.integrity = algorithm;
    for (const Key256& root : roots) {
      trial.set_root(root);
      for (const uint8_t bearer : nas_bearers(trial.system)) {
        trial.bearer = bearer;
        const std::optional<uint32_t> count = find(trial);
        if (!count) continue;
        trial.counts = {};
        trial.accept_root();
        return KeySearch::Found{trial, *count};
      }
    }
  }
  return std::nullopt;
}

}  // namespace

std::optional<KeySearch::Found> KeySearch::near(std::span<const Key256> roots, const NasContext& known,
                                                const nas::SecuredPdu& pdu, Direction direction) {
  return try_each(roots, known, [&](const NasContext& trial) { return trial.find_count(pdu, direction); });
}

std::optional<KeySearch::Found> KeySearch::anywhere(std::span<const Key256> roots, const NasContext& known,
                                                    const nas::SecuredPdu& pdu, Direction direction) {
  // Low COUNTs are by far the commonest, so every key gets its turn at them first.
  for (uint32_t first = 0, end = 0x100; end <= 0x10000; first = end, end *= 16) {
    std::optional<Found> found = try_each(roots, known, [&](const NasContext& trial) -> std::optional<uint32_t> {
      // The last, longest stage must leave something for the short stages of other UEs.
      if (macs_left_ < uint64_t{end} * 4) return std::nullopt;
      macs_left_ -= end - first;
      return trial.search_overflows(pdu, direction, first, end);
    });
    if (found) return found;
  }
  return std::nullopt;
}

}  // namespace nasverdict::security

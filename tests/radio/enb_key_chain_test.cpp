#include "radio/enb_key_chain.h"

#include <numeric>

#include "support/judge.h"

namespace nasverdict::test {
namespace {

/// A ciphered attach, and then one NAS exchange after each move.
Script moving_ue(std::span<const Move> moves) {
  Script script;
  script.ciphering = 2;
  script.attach();
  for (size_t i = 0; i < moves.size(); ++i) {
    if (moves[i].key_change) script.secure(1);
    script.wait(2s).add(Item::Kind::x2_handover);
    script.send(guti_reallocation(0xc0ffee00 + static_cast<uint32_t>(i))).send(bare(up, 0x51));
  }
  return script;
}

Judged judge_moves(const Script& script, const MacOptions& options) {
  return judge(mac_capture(script, options), {.keys = key_file_for(script)});
}

}  // namespace

TEST_CASE("NH and KeNB* are those that Python's hmac gives for the input strings of TS 33.401 A.4 and A.5") {
  Key256 key{};
  Key256 sync_input{};
  std::iota(key.begin(), key.end(), 0);
  std::iota(sync_input.begin(), sync_input.end(), 32);
  CHECK(same_bytes(radio::derive_next_hop(key, sync_input),
                   hex("67a1bb96da30f88baee6a6e170ac43cd35a23b5f42eddcf70b54858915f7dabc")));
  CHECK(same_bytes(radio::derive_target_key(key, 503, 1575),
                   hex("a32fd14e622073c056f020dae38774993dc7786604ad9b42fe85adad767a39bb")));
  CHECK(same_bytes(radio::derive_target_key(key, 503, 66786),
                   hex("7a3c5f3ab23c3eab7e52f19d689acf1abe6bfa33eb143b57063bfe64e3ead5a5")));
}

TEST_CASE("RRC keys follow a UE from cell to cell") {
  using enum Move::Kind;
  const std::vector<std::pair<const char*, std::vector<Move>>> journeys{
      {"X2, on a carrier that no message names", {{}}},
      {"S1", {{.hops = 1}}},
      {"an NCC that skips values and wraps", {{.hops = 5}, {.pci = 3}, {.pci = 4, .hops = 6}, {.pci = 5, .hops = 1}}},
      {"to other carriers", {{.earfcn = 39150}, {.pci = 3, .earfcn = 66786}, {.pci = 4, .hops = 1}}},
      {"with a new KASME", {{.hops = 1}, {.key_change = true}, {.pci = 3, .hops = 1}}},
      {"with other algorithms", {{.ciphering = 0}, {.pci = 3, .hops = 1, .ciphering = 2}}},
      {"re-establishment in the same cell", {{.kind = reestablishment, .pci = 1}, {.hops = 1}}},
      {"re-establishment in another cell", {{}, {.kind = reestablishment, .pci = 301, .hops = 1}, {}}},
      {"a handover that fails", {{.kind = failed_handover, .pci = 1, .hops = 1}, {}}},
  };
  for (const auto& [name, moves] : journeys) {
    INFO(name);
    const Script script = moving_ue(moves);
    const Judged judged = judge_moves(script, {.moves = moves});
    CHECK(judged.count(Anomaly::ciphered_rrc) == 0);
    CHECK(judged.plain() == plain_messages(script));
    CHECK(judged.diagnostics.counts.ues == 1);
  }
}

TEST_CASE("RRC stays ciphered after a handover without keys, and no UE is failed for it") {
  const std::vector<Move> moves(1);
  const Judged judged = judge(mac_capture(moving_ue(moves)));
  CHECK(judged.count(Anomaly::ciphered_rrc) > 0);
  CHECK(judged.verdict != Verdict::fail);
}

TEST_CASE("the search for a cell is given up once it has failed several times") {
  radio::CellSearch search;
  size_t trials = 0;
  const radio::CellSearch::Fits never = [&](uint16_t, uint32_t) { return ++trials == 0; };
  for (int i = 0; i < 8; ++i) CHECK_FALSE(search.try_all(1, false, never));
  const size_t before = trials;
  CHECK_FALSE(search.try_all(1, true, never));
  CHECK(before > 0);
  CHECK(trials == before);
}

}  // namespace nasverdict::test

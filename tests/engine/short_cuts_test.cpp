// What makes the engine quick must change nothing that it finds.
#include <random>

#include "cli/rrc_module.h"
#include "engine/alarms.h"
#include "fuzz/long_way.h"
#include "support/judge.h"

namespace nasverdict::test {
namespace {

/// A case's dialogue with a few of its items lost, late, repeated, or taken from another case.
Script garbled(uint32_t subscriber, std::mt19937& random) {
  const auto any_case = [&] { return conforming(all_cases()[random() % all_cases().size()].id, subscriber); };
  constexpr std::array<Time, 8> delays{0s, 2s, 6s, 8s, 10s, 15s, 25s, 400s};
  Script script = any_case();
  const std::vector<Item> others = any_case().items;
  for (size_t changes = 1 + random() % 4; changes > 0; --changes) {
    const auto place = script.items.begin() + 1 + static_cast<ptrdiff_t>(random() % (script.items.size() - 1));
    const size_t kind = random() % 4;
    if (kind == 0) {
      place->missed = true;
    } else if (kind == 1) {
      place->delay = delays[random() % delays.size()];
    } else {
      Item extra = kind == 2 ? *(place - 1) : others[random() % others.size()];
      extra.delay = delays[random() % delays.size()];
      script.items.insert(place, std::move(extra));
    }
  }
  script.tail = delays[random() % delays.size()];
  return script;
}

}  // namespace

TEST_CASE("the decision tree changes no finding") {
  const fuzz::BothWays ways([] {
    return make_setup({{"10.7.*", "10.8.7"}, true, {}, {}, {}, {}, {}, {}}, cli::rrc_module);
  });
  std::mt19937 random(36508);
  uint64_t findings = 0;
  for (int round = 0; round < 120; ++round) {
    CAPTURE(round);
    const std::vector<Script> crowd{garbled(1, random), garbled(2, random), garbled(3, random)};
    findings += ways.judge(fuzz::FrameReader(s1_capture(crowd)));
    findings += ways.judge(
        fuzz::FrameReader(round % 2 ? nas_log(crowd[0]) : merged(s1_capture(crowd[0]), modem_log(crowd[0]))));
  }
  CHECK(findings > 5000);
}

TEST_CASE("a condition with very many values is judged") {
  std::string others;
  for (int pti = 100; pti < 250; ++pti) others += ", " + std::to_string(pti);
  const auto verdict_with = [&](const std::string& first) {
    const std::string rule =
        "format: 1\nid: long\nkind: monitor\nsteps:\n  - {step: 1, ue: PDN CONNECTIVITY REQUEST, contents: {pti: [" +
        first + others + "]}}\n";
    return judge(s1_capture(Script().attach()), {.rule = rule}).tallies.at("long");
  };
  CHECK(verdict_with("1") == engine::Tally{1, 0, 0});
  CHECK(verdict_with("2") == engine::Tally{0, 0, 1});
}

TEST_CASE("the decision tree tells apart the values on both sides of each bound") {
  const std::string rule =
      "format: 1\nid: bounds\nkind: monitor\nsteps:\n"
      "  - {step: 1, ue: ESM STATUS, when: {pti: {not: 200}}, contents: {pti: [30..99, 101, 150..250]}}\n";
  Script script = Script().attach();
  // 77 is coprime with 256, so that each value comes once, and not next to its neighbours.
  for (int i = 0; i < 256; ++i) script.send({up, 0xe8, 5, static_cast<uint8_t>(i * 77), {{"cause", {2}}}});
  CHECK(judge(s1_capture(script), {.rule = rule}).tallies.at("bounds") == engine::Tally{70 + 1 + 100, 0, 84});
}

TEST_CASE("each run keeps the values that it bound, also past the size of the decision tree") {
  // Every branch is an entrance, and every value is an answer of its own, so that the tree fills up.
  std::string values = "[0";
  for (int value = 1; value < 23; ++value) values += ", " + std::to_string(value);
  const std::string when = "when: {pti: " + values + "], ebi: " + values + "], esm_cause: " + values + "]}";
  std::string rule = "format: 1\nid: echo\nkind: monitor\nsteps:\n  - one_of:\n";
  for (int branch = 0; branch < 20; ++branch) {
    rule += "    - steps: [{step: a" + std::to_string(branch) + ", network: ESM STATUS, " + when +
            ", contents: {pti: $P, ebi: $E, esm_cause: $C}}]\n";
  }
  rule += "  - {step: b, ue: ESM STATUS, when: {pti: $P, ebi: $E, esm_cause: $C}}\n";

  Script script = Script().attach();
  uint64_t echoes = 0;
  for (uint8_t pti = 0; pti < 23; ++pti) {
    for (uint8_t ebi = 5; ebi < 16; ++ebi) {
      for (uint8_t cause = 0; cause < 23; ++cause, ++echoes) {
        for (const Direction direction : {down, up}) script.send({direction, 0xe8, ebi, pti, {{"cause", {cause}}}});
      }
    }
  }
  script.send({down, 0xe8, 5, 1, {{"cause", {2}}}}).send({up, 0xe8, 5, 1, {{"cause", {3}}}});
  CHECK(judge(s1_capture(script), {.rule = rule}).tallies.at("echo") == engine::Tally{echoes, 1, 0});
}

TEST_CASE("a rule can name the messages that only carry NAS") {
  const std::string rule =
      "format: 1\nid: carried\nkind: monitor\nparty: network\n"
      "steps: [{step: 1, network: DLInformationTransfer, contents: {tap: s1}}]\n";
  // AUTHENTICATION REQUEST and SECURITY MODE COMMAND.
  CHECK(judge(s1_capture(Script().attach()), {.rule = rule}).tallies.at("carried") == engine::Tally{2, 0, 0});
}

TEST_CASE("alarms ring at the first chance, once, and only as last set") {
  std::mt19937 random(4960);
  const auto up_to = [&](std::chrono::milliseconds most) {
    return 1ms * (static_cast<int64_t>(random()) % most.count());
  };
  engine::Alarms alarms;
  std::vector<Time> due(20, forever);
  size_t rung = 0;
  for (Time now{}; now < 2000s; now += up_to(700ms)) {
    const auto slot = static_cast<uint32_t>(random() % due.size());
    due[slot] = random() % 5 == 0 ? forever : now - 100ms + up_to(random() % 2 ? 1500ms : 20s);
    alarms.set(slot, due[slot]);

    std::vector<uint32_t> wanted;
    for (uint32_t i = 0; i < due.size(); ++i) {
      if (due[i] > now) continue;
      wanted.push_back(i);
      due[i] = forever;
    }
    std::vector<uint32_t> ringing = alarms.may_ring(now) ? alarms.ring(now) : std::vector<uint32_t>{};
    std::ranges::sort(ringing);
    REQUIRE(ringing == wanted);
    rung += ringing.size();
  }
  CHECK(rung > 1000);
}

}  // namespace nasverdict::test

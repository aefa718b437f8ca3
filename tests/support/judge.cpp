#include "support/judge.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "cli/rrc_module.h"
#include "core/text.h"
#include "generator/play_5gs.h"
#include "security/key_file.h"

namespace nasverdict::test {
namespace {

struct Collector final : engine::ResultSink, ue::MessageObserver {
  void on_result(const Result& result) override { judged.results.push_back(result); }
  void on_lower_layer(const LowerLayerMessage& /*lower-layer message*/, ue::Identity /*ue*/) override {}
  void on_nas(const ue::NasRecord& record) override {
    if (record.is_copy) return;
    Seen& seen = judged.nas.emplace_back(
        Seen{record.lower.at.frame.number, record.ue.number, record.direction, record.protection.status, {}});
    if (!record.contents) return;
    const nas::Message& message = record.contents->outer();
    seen.plain = message.id() == MessageId::service_request
                     ? hex("c7000000")
                     : Buffer{} + message.octets().first(message.octets().size() - message.padding());
  }
  Judged judged;
};

std::string failed_purposes(const Result& result) {
  std::vector<std::string> ids;
  for (size_t i = 0; result.rule && i < result.rule->purposes.size(); ++i) {
    if (result.purpose(i) == Verdict::fail) ids.push_back(result.rule->purposes[i].id);
  }
  return fmt::format("{}", fmt::join(ids, ","));
}

std::string verdict_word(const Result& result) { return result.suspect ? "suspect" : name_of(result.verdict); }

bool is_accusation(const Result& result) { return result.verdict == Verdict::fail || result.suspect; }

void check_outcome(const Dialogue& dialogue, const Capture& capture, const Judged& judged) {
  const Expectation& expected = dialogue.expected;
  std::vector<Result> results = judged.results;
  if (dialogue.cases.empty()) {
    // No monitor may accuse anyone, apart from the one that the run names.
    const bool accuses = expected.verdict == "fail" || expected.verdict == "suspect";
    for (const Result& result : results) {
      if (is_accusation(result)) CHECK((accuses ? expected.rule : "nothing") == result.rule_id());
    }
    if (expected.verdict == "pass" && !expected.rule.empty()) CHECK(judged.count(expected.rule, Verdict::pass) > 0);
    if (expected.verdict == "pass" || expected.verdict == "clean") return;
    std::erase_if(results, [&](const Result& result) {
      return result.rule_id() != expected.rule || verdict_word(result) != expected.verdict;
    });
  }
  // Both are worded as in a dialogue, with only the parts that it gives.
  const auto part = [](const char* word, const std::string& wanted, const std::string& value) {
    return wanted.empty() ? "" : fmt::format(" {} {}", word, value);
  };
  std::vector<std::string> found;
  found.reserve(results.size());
  for (const Result& result : results) {
    found.push_back(verdict_word(result) + part("at", expected.step, result.step ? result.step->label : "no step") +
                    part("for", expected.purposes, failed_purposes(result)) +
                    part("frame", expected.frame, std::to_string(result.at.frame.number)));
  }
  const std::string frame = expected.frame.empty() ? "" : std::to_string(frame_of(capture, expected.frame));
  const std::string wanted = expected.verdict + part("at", expected.step, expected.step) +
                             part("for", expected.purposes, expected.purposes) + part("frame", frame, frame);
  CHECK(found == std::vector{wanted});
}

}  // namespace

void check_dialogue(const Dialogue& dialogue) {
  INFO(dialogue.place << ": " << dialogue.title);
  const Request request{dialogue.cases, dialogue.settings, dialogue.keys ? key_file_for(dialogue.script) : ""};
  for (const std::string& tap : dialogue.taps) {
    const Capture capture = record(dialogue.script, tap);
    const Judged judged = judge(capture, request);
    INFO("on " << tap << ": " << judged.outcome() << "\n" << judged.reasons());
    check_outcome(dialogue, capture, judged);
  }
  if (dialogue.cases.empty() || dialogue.expected.verdict == "inconclusive" || is_5gs(dialogue.script)) return;
  const Judged judged = judge(nas_log(dialogue.script), request);
  INFO("in a NAS log: " << judged.outcome() << "\n" << judged.reasons());
  CHECK(judged.verdict != (dialogue.expected.verdict == "pass" ? Verdict::fail : Verdict::pass));
}

const Setup& setup_for(const Request& request) {
  static std::map<Request, Setup> made;
  if (const auto found = made.find(request); found != made.end()) return found->second;
  static const rules::Catalog shipped = load_catalog({});
  rules::Catalog catalog = request.rule_folder.empty() ? shipped : rules::Catalog{};
  if (!request.rule_folder.empty()) catalog.load(request.rule_folder);
  if (!request.rule.empty()) catalog.add(request.rule, "test.yaml");
  rules::Selection selection;
  if (!request.cases.empty()) selection.cases = split(request.cases, ',');
  for (const std::string& setting : split(request.settings, ',')) {
    if (!setting.empty()) rules::add_setting(selection.settings, setting);
  }

  Setup setup;
  setup.rules = catalog.select(selection);
  if (!request.keys.empty()) setup.keys = security::parse_keys(request.keys, "keys.csv");
  setup.rrc = cli::rrc_module;
  setup.quiet_ues = request.quiet_ues;
  watch_wireshark_fields(setup.rules.wireshark_fields, setup.rrc);
  return made.emplace(request, std::move(setup)).first->second;
}

Judged judge(const Capture& capture, const Request& request) {
  const Setup& setup = setup_for(request);
  Collector collector;
  const auto analyzer = std::make_unique<Analyzer>(setup, collector, &collector);
  uint32_t number = 0;
  for (const Packet& packet : capture) analyzer->on_frame(as_frame(packet, ++number));
  analyzer->finish();

  Judged& judged = collector.judged;
  judged.diagnostics = analyzer->diagnostics();
  judged.verdict = analyzer->scoreboard().verdict(judged.diagnostics).first;
  for (const auto& rule : setup.rules.rules) judged.tallies[rule->id] = analyzer->scoreboard().tally(*rule);
  return std::move(judged);
}

std::string Judged::outcome() const {
  std::vector<std::string> parts;
  parts.reserve(results.size());
  for (const Result& result : results)
    parts.push_back(name_of(result.verdict) + (result.step ? " at " + result.step->label : ""));
  return fmt::format("{}", fmt::join(parts, ", "));
}

std::string Judged::reasons() const {
  std::string text;
  for (const Result& result : results) text += fmt::format("{}: {}\n", result.rule_id(), result.reason);
  return text;
}

std::vector<Buffer> Judged::plain() const {
  std::vector<Buffer> messages;
  for (const Seen& seen : nas) {
    if (!seen.plain.empty()) messages.push_back(seen.plain);
  }
  return messages;
}

std::vector<Buffer> plain_messages(const Script& script) {
  std::vector<Buffer> messages;
  for (const Played& played : play(script)) {
    for (const PlayedNas& nas : played.nas) messages.push_back(nas.plain);
  }
  return messages;
}

}  // namespace nasverdict::test

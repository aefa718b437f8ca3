// Fuzz targets for rule files and for the whole pipeline.
#include "capture/frame_store.h"
#include "fuzz/frames.h"
#include "fuzz/long_way.h"
#include "fuzz/target_parts.h"
#include "generator/ngap.h"
#include "generator/radio_taps.h"
#include "pipeline/built_in_rules.h"
#include "report/listing.h"
#include "report/rule_text.h"

namespace nasverdict::fuzz {
namespace {

/// All rules, with the report format chosen by the input's size.
bool run_pipeline(Bytes input) {
  static const Setup named = setup_with({"10.2.1", "10.7.2", "10.8.7", "9.2.1.1.9", "9.2.3.1.1"});
  static const Setup automatic = setup_with({"auto"});
  if (input.size() % 4 == 0) {
    static const BothWays monitors([] { return setup_with({}); });
    capture::FrameStore store;
    unpack(input, [&](const capture::Frame& frame) { store.add(frame); });
    monitors.judge(FrameReader(store.frames()));
  }
  size_t written = 0;
  const report::Write write = [&](std::string_view text) { written += text.size(); };
  const report::Presenter presenter{{"input"}, input.size() % 3 == 0, false};
  const std::array makers{report::make_json_report, report::make_jsonl_report, report::make_junit_report,
                          report::make_html_report};
  const size_t format = input.size() % (makers.size() + 1);
  const auto report = format < makers.size() ? makers[format](write, presenter)
                                             : report::make_text_report(write, presenter, {true, true});
  const auto analyzer = std::make_unique<Analyzer>(input.size() % 7 == 0 ? named : automatic, *report, nullptr);
  unpack(input, [&](const capture::Frame& frame) { analyzer->on_frame(frame); });
  analyzer->finish();
  report->finish(report::Summary("input", *analyzer));
  return written != 0 && analyzer->diagnostics().counts.ues != 0;
}

Seeds pipeline_seeds() {
  Seeds seeds{pack(n2_capture(conforming("10.7.2"))), pack(modem_log(conforming("10.5.4"))),
              pack(nas_log(conforming("10.8.7")))};
  for_each_script([&](const Script& script) { seeds.push_back(pack(s1_capture(script))); });
  return seeds;
}

rules::RuleSet compile(Bytes text) {
  static const rules::Catalog shared = [] {
    rules::Catalog catalog;
    for (const auto& [name, file] : built_in_rules()) {
      if (file.find("\nkind: shared") != std::string_view::npos) catalog.add(file, std::string(name));
    }
    return catalog;
  }();
  rules::Catalog catalog = shared;
  return catalog.check(catalog.add(as_text(text), "input.yaml"));
}

bool run_rules(Bytes input) {
  try {
    const rules::RuleSet set = compile(input);
    return std::ranges::all_of(set.rules, [](const auto& rule) { return !report::rule_page(*rule).empty(); });
  } catch (const Error&) {
    return false;
  }
}

Seeds rule_seeds() {
  Seeds seeds;
  for (const auto& [name, text] : built_in_rules()) {
    // The targets know the shared files, but no other case that one could be like.
    if (text.find("\nlike:") == std::string_view::npos) seeds.emplace_back(text.begin(), text.end());
  }
  return seeds;
}

/// For a target that is slow on each.
Seeds some_rule_seeds() {
  const Seeds all = rule_seeds();
  Seeds some;
  for (size_t i = 0; i < all.size(); i += 6) some.push_back(all[i]);
  return some;
}

/// Any rule must find the same with and without the engine's short cuts.
bool run_shortcuts(Bytes input) {
  static const Capture capture = [] {
    std::vector<Script> crowd;
    for (const char* id : {"10.4.1", "10.5.3", "10.7.4", "10.8.7"})
      crowd.push_back(faulty(id, static_cast<uint32_t>(crowd.size() + 1)));
    crowd.back().tail = 1000s;
    return s1_capture(crowd);
  }();
  try {
    BothWays([&] { return Setup{compile(input), {}, {}, {}}; }).judge(FrameReader(capture));
    return true;
  } catch (const Error&) {
    return false;
  }
}

}  // namespace

std::vector<Target> engine_targets() {
  return {{"rules", run_rules, rule_seeds},
          {"pipeline", run_pipeline, pipeline_seeds},
          {"shortcuts", run_shortcuts, some_rule_seeds}};
}

}  // namespace nasverdict::fuzz

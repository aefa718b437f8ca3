// The fuzz target for the whole pipeline: frames, through the rules, to one of the outputs.
#include <fmt/ranges.h>
#include <zlib.h>

#include <numeric>

#include "capture/frame_store.h"
#include "explain/explanation.h"
#include "explain/ladders.h"
#include "explain/record_lines.h"
#include "fuzz/frames.h"
#include "fuzz/long_way.h"
#include "fuzz/target_parts.h"
#include "generator/dialogue.h"
#include "generator/play_5gs.h"
#include "generator/radio_taps.h"
#include "report/conversion.h"
#include "report/listing.h"

namespace nasverdict::fuzz {
namespace {

enum class Output : uint8_t {
  text,
  junit,
  html,
  json,
  jsonl,
  explain_text,
  explain_lines,
  explain_html,
  explain_json,
  decode_text,
  decode_jsonl,
  convert,
  both_ways,
};

/// How many of the inputs get each output. Most outputs cost more than the pipeline itself, and the JSON reports,
/// which list every rule, cost several times as much. both_ways writes two of them.
constexpr std::array<uint32_t, 13> shares{16, 6, 4, 1, 1, 12, 6, 3, 3, 4, 2, 5, 1};

struct Way {
  Output output = Output::text;
  bool names_cases = false;  ///< Else it is `--case auto`, which takes longer. The monitors run with both.
  bool masks = false;
};

/// The checksum chooses, so that the fuzzer cannot settle on the costly outputs, as it would with a field of the input.
Way way_for(Bytes input) {
  const auto checksum = static_cast<uint32_t>(crc32_z(0, input.data(), input.size()));
  uint32_t rest = (checksum >> 8) % std::accumulate(shares.begin(), shares.end(), 0U);
  size_t output = 0;
  while (rest >= shares[output]) rest -= shares[output++];
  return {static_cast<Output>(output), checksum % 8 >= 3, (checksum >> 3) % 4 == 0};
}

std::unique_ptr<report::Report> report_for(Output output, const report::Write& write, const report::Presenter& say) {
  switch (output) {
    case Output::text:
      return report::make_text_report(write, say, {true, true});
    case Output::junit:
      return report::make_junit_report(write, say);
    case Output::html:
      return report::make_html_report(write, say);
    case Output::json:
      return report::make_json_report(write, say);
    case Output::jsonl:
      return report::make_jsonl_report(write, say);
    default:
      return nullptr;
  }
}

/// What `explain` does with each record as it ends.
struct ExplainedRecords final : explain::Explanation {
  ExplainedRecords(Output chosen, const report::Presenter& presenter)
      : Explanation(chosen == Output::explain_text), output(chosen), say(presenter) {}

  void on_record(const procedures::Record& record) override {
    Explanation::on_record(record);
    if (output == Output::explain_html) ladders.keep_up_with(*this);
    if (output != Output::explain_lines) return;
    explain::append_json(lines, record, say);
    explain::append_csv(lines, record, say);
    lines += explain::live_lines(record, say, {});
  }

  std::string text_of(const report::Summary::Part& capture) const {
    const explain::Material material{*this, capture, say};
    return output == Output::explain_text   ? explain::text_report(material, {}, 80)
           : output == Output::explain_html ? explain::html_report(material, ladders)
           : output == Output::explain_json ? explain::json_report(material)
                                            : fmt::format("{}{}", lines, fmt::join(closing_lines(say), "\n"));
  }

  Output output;
  const report::Presenter& say;
  explain::Ladders ladders;
  std::string lines;
};

bool run_both_ways(Bytes input) {
  static const BothWays monitors([] { return setup_with({}); });
  capture::FrameStore store;
  unpack(input, [&](const capture::Frame& frame) { store.add(frame); });
  monitors.judge(FrameReader(store.frames()));
  return !store.frames().empty();
}

bool run_way(Bytes input, Way way) {
  if (way.output == Output::both_ways) return run_both_ways(input);
  static const Setup named = setup_with({"10.2.1", "10.7.2", "10.8.7", "9.2.1.1.9", "9.2.3.1.1", "38.523-1/9.1.1.1"});
  static const Setup automatic = setup_with({"auto"});

  size_t written = 0;
  const report::Write write = [&](std::string_view text) { written += text.size(); };
  const report::Presenter say{{"input"}, way.masks, false};
  const std::unique_ptr<report::Report> report = report_for(way.output, write, say);
  // The procedure stage starts with large tables, so it runs only for the outputs that are made of its records.
  std::optional<ExplainedRecords> records;
  if (way.output >= Output::explain_text && way.output <= Output::explain_json) records.emplace(way.output, say);
  const UeFilter all_ues("");
  const auto listing = report::make_listing(write, say, {all_ues, {}, way.output == Output::decode_jsonl});
  std::optional<report::Conversion> conversion;

  ue::MessageObserver* observer = nullptr;
  if (way.output == Output::explain_html) observer = &records->ladders;
  if (way.output == Output::decode_text || way.output == Output::decode_jsonl) observer = listing.get();
  if (way.output == Output::convert) observer = &conversion.emplace([&](Bytes block) { write(as_text(block)); }, true);

  Discard discard;
  engine::ResultSink& results = report ? static_cast<engine::ResultSink&>(*report) : discard;
  const auto analyzer = std::make_unique<Analyzer>(way.names_cases ? named : automatic, results, observer);
  listing->clock = &analyzer->clock();
  if (records) analyzer->follow_procedures(*records);
  unpack(input, [&](const capture::Frame& frame) {
    if (conversion) conversion->on_frame(frame);
    analyzer->on_frame(frame);
  });
  analyzer->finish();

  const report::Summary summary("input", *analyzer);
  if (report) report->finish(summary);
  if (conversion) conversion->finish();
  if (records) write(records->text_of(summary.parts[0]));
  return written != 0 && analyzer->diagnostics().counts.ues != 0;
}

bool run_pipeline(Bytes input) { return !input.empty() && run_way(input, way_for(input)); }

void run_every_way(Bytes input) {
  for (size_t output = 0; output < shares.size(); ++output) {
    for (const bool other : {false, true}) run_way(input, {static_cast<Output>(output), other, other});
  }
}

/// The first run of each case, and every third one of the monitors, on each tap and with each cipher in turn.
void add_dialogue_seeds(Seeds& seeds) {
  constexpr size_t longest = 4096;  // The time for an input grows with its frames.
  size_t count = 0;
  const auto add = [&](const Dialogue& dialogue) {
    Script script = dialogue.script;
    if (++count % 4 == 0 && script.ciphering == 0) script.ciphering = static_cast<uint8_t>(count / 4 % 3 + 1);
    const std::string tap = is_5gs(script) ? "n2" : dialogue.taps[count % dialogue.taps.size()];
    if (Buffer seed = pack(record(script, tap)); seed.size() <= longest) seeds.push_back(std::move(seed));
  };
  for (const char* folder : {"36.523-1", "38.523-1"}) {
    for (const auto& file : dialogue_files(folder)) add(read_dialogues(file).front());
  }
  for (const char* folder : {"24.301", "24.501"}) {
    for (const auto& file : dialogue_files(folder)) {
      const std::vector<Dialogue> dialogues = read_dialogues(file);
      for (size_t i = 0; i < dialogues.size(); i += 3) add(dialogues[i]);
    }
  }
}

Seeds pipeline_seeds() {
  const Script script = conforming("10.7.2");
  Seeds seeds{pack(modem_log(conforming("10.5.4"))), pack(nas_log(conforming("10.8.7"))), pack(n2_capture(script)),
              pack(mac_capture(ciphered(script, 2))), pack(merged(s1_capture(script), modem_log(script)))};
  for_each_script([&](const Script& known) { seeds.push_back(pack(s1_capture(known))); });
  add_dialogue_seeds(seeds);
  return seeds;
}

}  // namespace

Target pipeline_target() { return {"pipeline", run_pipeline, pipeline_seeds, run_every_way}; }

}  // namespace nasverdict::fuzz

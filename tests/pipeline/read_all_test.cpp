// The frame decoder on a thread of its own.
#include <fmt/format.h>

#include "fuzz/long_way.h"
#include "support/judge.h"

namespace nasverdict::test {
namespace {

struct FailingReader final : fuzz::FrameReader {
  using FrameReader::FrameReader;
  bool read(capture::Frame& frame) override {
    if (count() == fail_at) throw Error("the disk is gone");
    return FrameReader::read(frame);
  }
  size_t fail_at = SIZE_MAX;
};

struct Reasons final : engine::ResultSink {
  void on_result(const Result& result) override {
    if (is_broken) throw Error("the pipe is closed");
    text += fmt::format("{}: {}\n", result.rule_id(), result.reason);
  }
  std::string text;
  bool is_broken = false;
};

/// More connections that are never released than the table holds before it asks which UEs are still followed.
const Capture& crowd() {
  static const Capture capture = [] {
    std::vector<Script> scripts;
    for (uint32_t subscriber = 1; subscriber <= 4400; ++subscriber) {
      const Script whole = faulty("10.8.7", subscriber);
      Script& script = scripts.emplace_back(whole);
      if (subscriber % 100 != 1) script.items.resize(2);
      script.start = 500ms * subscriber;
    }
    Capture packets = s1_capture(scripts);
    packets.erase(packets.begin() + 5000);
    return packets;
  }();
  return capture;
}

}  // namespace

TEST_CASE("a release that is under way outlasts the sweep of the connections") {
  struct Releases final : ue::MessageObserver {
    void on_lower_layer(const LowerLayerMessage& lower, ue::Identity ue) override {
      if (lower.name == "UEContextReleaseComplete") ++(ue.number == ue::UeNumber::none ? strays : known);
    }
    void on_nas(const ue::NasRecord& /*record*/) override {}
    int known = 0;
    int strays = 0;
  } releases;
  // Ten UEs start in every millisecond and one of them is released, so some release is always awaited.
  std::vector<Script> scripts;
  for (uint32_t subscriber = 1; subscriber <= 5000; ++subscriber) {
    Script& script = scripts.emplace_back(Script(subscriber).attach());
    script.items.resize(2);
    if (subscriber % 10 == 0) script.release();
    script.start = 100us * subscriber;
  }
  Reasons ignore;
  const auto analyzer = std::make_unique<Analyzer>(setup_for({}), ignore, &releases);
  const Capture capture = s1_capture(scripts);
  fuzz::FrameReader reader(capture);
  analyzer->read_all(reader, [] { return true; });
  analyzer->finish();
  CHECK(releases.known == 500);
  CHECK(releases.strays == 0);
}

TEST_CASE("reading ahead") {
  const Request request{.quiet_ues = 100};
  Reasons reasons;
  const auto analyzer = std::make_unique<Analyzer>(setup_for(request), reasons, nullptr);
  FailingReader reader(crowd());

  SECTION("finds what frame by frame does, in the same order") {
    analyzer->read_all(reader, [] { return true; });
    analyzer->finish();
    const Judged one_by_one = judge(crowd(), request);
    CHECK(one_by_one.count("T3481", Verdict::fail) > 40);
    CHECK(reasons.text == one_by_one.reasons());
    const Diagnostics diagnostics = analyzer->diagnostics();
    CHECK(diagnostics.counts.frames == crowd().size());
    CHECK(diagnostics.counts.ues_forgotten == one_by_one.diagnostics.counts.ues_forgotten);
    CHECK(diagnostics[Anomaly::transport_gap].count == 1);
  }
  SECTION("judges all that was read before it was told to stop") {
    analyzer->read_all(reader, [&] { return reader.count() < 1000; });
    CHECK(reader.count() < 2000);
    CHECK(analyzer->diagnostics().counts.nas_clear > reader.count() * 9 / 10);
  }
  SECTION("passes on an error of the reader") {
    reader.fail_at = 3000;
    CHECK_THROWS_WITH(analyzer->read_all(reader, [] { return true; }), "the disk is gone");
  }
  SECTION("stops reading on an error of the output") {
    reasons.is_broken = true;
    CHECK_THROWS_WITH(analyzer->read_all(reader, [] { return true; }), "the pipe is closed");
    CHECK(reader.count() < crowd().size());
  }
}

}  // namespace nasverdict::test

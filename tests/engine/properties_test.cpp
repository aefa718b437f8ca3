// The two promises behind every verdict. Damage to a capture may make a verdict inconclusive, but never the opposite.
// A change that removes no evidence leaves it as it was.
#include <fmt/format.h>

#include <random>

#include "cli/input.h"
#include "support/judge.h"

namespace nasverdict::test {
namespace {

using Visitor = std::function<void(const Capture&, const std::string&)>;

void for_each_cut(const Capture& capture, const Visitor& visit) {
  for (auto end = capture.begin(); end != capture.end(); ++end)
    visit({capture.begin(), end}, "cut after " + std::to_string(end - capture.begin()));
}

void for_each_drop(const Capture& capture, const Visitor& visit) {
  for (ptrdiff_t i = 0; i < std::ssize(capture); ++i) {
    Capture rest = capture;
    rest.erase(rest.begin() + i);
    visit(rest, "without " + std::to_string(i + 1));
  }
}

Capture with_duplicates(const Capture& capture, std::mt19937& random) {
  Capture result;
  for (const Packet& packet : capture) result.insert(result.end(), 1 + random() % 3, packet);
  return result;
}

void check_never(Verdict forbidden, const Judged& judged, const std::string& what) {
  INFO(what << ": " << judged.reasons());
  CHECK(judged.verdict != forbidden);
}

void for_each_run(const std::function<void(const Script&, const std::string&, Verdict)>& visit) {
  for (const Case& known : all_cases()) {
    INFO(known.id);
    visit(conforming(known.id), known.id, Verdict::fail);
    visit(faulty(known.id), known.id, Verdict::pass);
  }
}

/// The cases that the costlier properties are tried on: one with a request and its answer, one with timers, and one
/// with several connections.
constexpr std::array sample_cases{"10.7.2", "10.8.7", "10.4.1"};

/// The verdict on a capture that is read as a file, which is the only way in which frames are sorted.
Verdict verdict_on_file(const Capture& capture, const Request& request) {
  struct Packets final : capture::Reader {
    explicit Packets(const Capture& all) : all(all) {}
    bool read(capture::Frame& frame) override {
      if (next == all.size()) return false;
      frame = as_frame(all[next], next + 1);
      ++next;
      return true;
    }
    std::vector<Damage> damage() const override { return {}; }
    const Capture& all;
    uint32_t next = 0;
  } packets(capture);
  cli::IgnoreResults ignore;
  const auto analyzer = std::make_unique<Analyzer>(setup_for(request), ignore, nullptr);
  analyzer->read_all(packets, [] { return true; });
  analyzer->finish();
  return analyzer->scoreboard().verdict(analyzer->diagnostics()).first;
}

/// As two taps record it, merged by time, if the clock of the downlink tap is ahead by `skew`.
Capture skewed(Capture capture, Time skew) {
  constexpr size_t source_host = 29;
  for (Packet& packet : capture) packet.time += packet.data[source_host] == 1 ? skew : 0ns;
  return merged(std::move(capture), {});
}

}  // namespace

TEST_CASE("cutting a capture at any frame never reverses a verdict") {
  for_each_run([](const Script& script, const std::string& id, Verdict forbidden) {
    for (const Capture& capture : {s1_capture(script), modem_log(script, {.plain_copies = true})}) {
      for_each_cut(capture, [&](const Capture& cut, const std::string& what) {
        check_never(forbidden, judge(cut, {id}), what);
        if (forbidden == Verdict::fail) check_never(forbidden, judge(cut), what + ", monitors");
      });
    }
  });
}

TEST_CASE("starting a conforming capture at any frame never gives a failure") {
  for (const Case& known : all_cases()) {
    const Script script = conforming(known.id);
    for (const Capture& capture : {s1_capture(script), modem_log(script)}) {
      for (auto start = capture.begin(); start != capture.end(); ++start) {
        const std::string what = known.id + " from " + std::to_string(start - capture.begin() + 1);
        check_never(Verdict::fail, judge({start, capture.end()}, {known.id}), what);
        check_never(Verdict::fail, judge({start, capture.end()}), what + ", monitors");
      }
    }
  }
}

TEST_CASE("dropping any one frame on S1 never reverses a verdict") {
  for_each_run([](Script script, const std::string& id, Verdict forbidden) {
    // With SACKs even the last chunk is missed, so the capture may run on past every deadline.
    for (const bool acknowledge : {false, true}) {
      script.tail = acknowledge ? 1000s : script.tail;
      // Without them only a later chunk shows that the faulty one is missing.
      Script whole = script;
      if (!acknowledge && forbidden == Verdict::pass) whole.release();
      for_each_drop(s1_capture(whole, {.acknowledge = acknowledge}), [&](const Capture& rest, const std::string& what) {
        check_never(forbidden, judge(rest, {id}), what);
        if (forbidden == Verdict::fail) check_never(forbidden, judge(rest), what + ", monitors");
      });
    }
  });
}

TEST_CASE("a burst of lost frames never fails a conforming UE") {
  for (const char* id : sample_cases) {
    Script script = conforming(id);
    script.tail = 400s;
    for (const bool acknowledge : {false, true}) {
      const Capture capture = s1_capture(script, {.acknowledge = acknowledge});
      const auto end = std::find_if(capture.begin(), capture.end(), [&](const Packet& packet) {
        return packet.time > capture.back().time - script.tail;
      });
      // Something must follow the burst to show it.
      for (const ptrdiff_t length : {3, 8}) {
        for (auto first = capture.begin(); end - first > length + 3; first += acknowledge ? 3 : 1) {
          Capture rest(capture.begin(), first);
          rest.insert(rest.end(), first + length, capture.end());
          const std::string what = fmt::format("{} without {} from {}", id, length, first - capture.begin() + 1);
          check_never(Verdict::fail, judge(rest, {id}), what);
          check_never(Verdict::fail, judge(rest), what + ", monitors");
        }
      }
    }
  }
}

TEST_CASE("a missing ring file fails no conforming UE of a crowd") {
  std::vector<Script> crowd;
  for (uint32_t subscriber = 1; subscriber <= 120; ++subscriber) {
    crowd.push_back(conforming(sample_cases[subscriber % sample_cases.size()], subscriber));
    crowd.back().start = 617ms * subscriber;
  }
  Capture capture = s1_capture(crowd);
  std::erase_if(capture, [](const Packet& packet) { return packet.time >= 40s && packet.time < 60s; });
  check_never(Verdict::fail, judge(capture), "monitors");
  const Judged judged = judge(capture, {"10.8.7"});
  check_never(Verdict::fail, judged, "the case");
  CHECK(judged.count("10.8.7", Verdict::pass) >= 5);  // Those that begin after it.
}

TEST_CASE("an association that is aborted at any frame never fails a conforming UE") {
  for (const char* id : sample_cases) {
    const Capture capture = s1_capture(conforming(id));
    for (auto last = capture.begin(); last != capture.end(); ++last) {
      Capture cut(capture.begin(), last + 1);
      const Bytes common_header = Bytes(last->data).subspan(34, 12);
      const Buffer abort = Buffer{} + common_header + hex("06 00 0004");
      cut.push_back({last->time + 1ms, 1, ethernet(ipv4(132, last->data[29], last->data[33], abort))});
      cut.push_back({last->time + 1000s, 1, ethernet(ipv4(17, 90, 91, udp(53, {})))});
      const std::string what = fmt::format("{} aborted after {}", id, cut.size() - 2);
      check_never(Verdict::fail, judge(cut, {id}), what);
      check_never(Verdict::fail, judge(cut), what + ", monitors");
    }
  }
}

TEST_CASE("two frames that were written in the wrong order leave a pass a pass") {
  for (const char* id : sample_cases) {
    const Capture capture = s1_capture(conforming(id));
    for (size_t i = 1; i < capture.size(); ++i) {
      if (capture[i].time - capture[i - 1].time > 100ms) continue;
      Capture swapped = capture;
      std::swap(swapped[i - 1], swapped[i]);
      const std::string what = fmt::format("{} with {} and {} swapped", id, i, i + 1);
      INFO(what);
      CHECK(verdict_on_file(swapped, {id}) == Verdict::pass);
      CHECK(verdict_on_file(swapped, {}) == Verdict::pass);
      // Live, and in Wireshark, nothing can be sorted.
      check_never(Verdict::fail, judge(swapped, {id}), what);
      check_never(Verdict::fail, judge(swapped), what + ", monitors");
    }
  }
}

TEST_CASE("skewed clocks never fail a conforming UE, and change nothing while the order stays") {
  for_each_run([](const Script& script, const std::string& id, Verdict forbidden) {
    const Capture capture = s1_capture(script);
    for (const Time skew : {-1ms, 1ms})
      CHECK(judge(skewed(capture, skew), {id}).outcome() == judge(capture, {id}).outcome());
    if (forbidden != Verdict::fail) return;
    for (const Time skew : {-300ms, -30ms, 10ms, 30ms, 300ms}) {
      const std::string what = fmt::format("skewed by {} ms", skew / 1ms);
      check_never(forbidden, judge(skewed(capture, skew), {id}), what);
      check_never(forbidden, judge(skewed(capture, skew)), what + ", monitors");
    }
  });
}

TEST_CASE("time stamps in whole seconds never fail a conforming UE, and still show a gross fault") {
  const auto in_seconds_only = [](Capture capture, Time shift) {
    for (Packet& packet : capture) packet.time = std::chrono::floor<std::chrono::seconds>(packet.time + shift);
    return capture;
  };
  Script script = conforming("10.8.7");
  script.item("4").delay = 7300ms;
  script.item("6").delay = 8700ms;
  for (Time shift{}; shift < 1s; shift += 250ms) {
    for (const Capture& capture : {s1_capture(script), modem_log(script)}) {
      check_never(Verdict::fail, judge(in_seconds_only(capture, shift), {"10.8.7"}), "the case");
      check_never(Verdict::fail, judge(in_seconds_only(capture, shift)), "monitors");
    }
  }
  script.item("6").delay = 5s;
  CHECK(judge(in_seconds_only(s1_capture(script), {}), {"10.8.7"}).outcome() == "fail at 6");
}

TEST_CASE("the NAS COUNT at which a capture starts changes no verdict") {
  for (const bool is_faulty : {false, true}) {
    Script script = is_faulty ? faulty("10.7.2") : conforming("10.7.2");
    const std::string expected = judge(s1_capture(script), {"10.7.2"}).outcome();
    for (int step = 0; step < 260; step += is_faulty ? 13 : 1) {
      script.item("2").nas[0].count_step = step;
      const Capture capture = s1_capture(script);
      INFO("COUNT raised by " << step);
      CHECK(judge({capture.begin() + frame_of(capture, "2") - 1, capture.end()}, {"10.7.2"}).outcome() == expected);
    }
  }
}

TEST_CASE("how SCTP carries the messages changes no verdict") {
  for_each_run([](const Script& script, const std::string& id, Verdict) {
    const Capture varied = s1_capture(
        script, {.first_tsn = 0xfffffff0, .ipv6 = true, .acknowledge = true, .two_paths = true, .fragment = 40});
    CHECK(judge(varied, {id}).outcome() == judge(s1_capture(script), {id}).outcome());
  });
}

TEST_CASE("a request that reuses a PTI is no late resend where the first transmission was missed") {
  Script script;
  idle(script).service({5}).send(allocation_request(9, 5), "first");
  for (const Time delay : {8s, 8s, 8s, 8s, 10s}) script.wait(delay).send(allocation_request(9, 5));
  CHECK(judge(s1_capture(script)).count("T3480", Verdict::pass) == 1);
  script.item("first").missed = true;
  CHECK(judge(s1_capture(script)).count("T3480", Verdict::fail) == 0);
}

TEST_CASE("duplicated frames change no verdict") {
  std::mt19937 random(36523);
  for_each_run([&](const Script& script, const std::string& id, Verdict) {
    for (const Capture& capture :
         {s1_capture(script), modem_log(script, {.plain_copies = true}), mac_capture(script)}) {
      const Capture doubled = with_duplicates(capture, random);
      CHECK(judge(doubled, {id}).outcome() == judge(capture, {id}).outcome());
      CHECK(judge(doubled).outcome() == judge(capture).outcome());
    }
  });
}

TEST_CASE("other UEs in the capture change no verdict") {
  std::mt19937 random(24301);
  for_each_run([&](const Script& script, const std::string& id, Verdict) {
    std::vector<Script> crowd{script};
    for (uint32_t subscriber = 2; subscriber < 12; ++subscriber) {
      const std::string& other = all_cases()[random() % all_cases().size()].id;
      crowd.push_back(random() % 2 ? conforming(other, subscriber) : faulty(other, subscriber));
      crowd.back().start = 1ms * (random() % 3000);
    }
    Judged mixed = judge(s1_capture(crowd, {.bundle = true}), {id});
    std::erase_if(mixed.results, [&](const Result& result) { return result.ue.imsi != make_imsi(script.imsi); });
    CHECK(mixed.outcome() == judge(s1_capture(script), {id}).outcome());
  });
}

}  // namespace nasverdict::test

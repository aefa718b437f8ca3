// The promise behind every verdict: damage to a capture may make it inconclusive, but never the opposite.
#include <random>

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

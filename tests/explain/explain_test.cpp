// The stories in stories.txt, and what cannot be written as a story.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <fstream>
#include <random>

#include "cli/rrc_module.h"
#include "core/text.h"
#include "explain/explanation.h"
#include "explain/observations.h"
#include "explain/time_window.h"
#include "generator/nas_5gs.h"
#include "generator/ngap.h"
#include "radio/gsmtap.h"
#include "security/key_file.h"
#include "support/judge.h"

namespace nasverdict::test {
namespace {

struct Told {
  std::vector<procedures::Record> records;  ///< In the order in which they began.
  std::string text;

  /// As "accepted rejected/27", for the procedures with this name.
  std::string outcomes(std::string_view procedure) const {
    std::vector<std::string> words;
    for (const procedures::Record& record : records) {
      if (record.spec->name != procedure) continue;
      words.emplace_back(name_of(record.outcome));
      if (record.outcome == procedures::Outcome::rejected && record.cause && is_nas(record.cause.family))
        words.back() += fmt::format("/{}", record.cause.value);
    }
    return words.empty() ? "none" : fmt::format("{}", fmt::join(words, " "));
  }
};

Told tell(const Capture& capture, const std::string& keys = "", size_t quiet_ues = limits::quiet_ues) {
  struct NoResults final : engine::ResultSink {
    void on_result(const Result& /*result*/) override {}
  } no_results;
  Setup setup;
  setup.rrc = cli::rrc_module;
  setup.quiet_ues = quiet_ues;
  if (!keys.empty()) setup.keys = security::parse_keys(keys, "keys.csv");
  explain::Explanation explanation(true);
  const auto analyzer = std::make_unique<Analyzer>(setup, no_results, nullptr);
  analyzer->follow_procedures(explanation);
  uint32_t number = 0;
  for (const Packet& packet : capture) analyzer->on_frame(as_frame(packet, ++number));
  analyzer->finish();

  const report::Summary summary("story", *analyzer);
  Told told{{}, explain::text_report({explanation, summary.parts[0], report::Presenter{}}, {})};
  told.text.resize(std::min(told.text.size(), told.text.find("\nHistory\n")));
  for (const procedures::Record* record : explanation.history()) told.records.push_back(*record);
  return told;
}

/// The index of the last RRCConnectionRequest in a modem's log.
size_t last_connection_request(const Capture& log) {
  const auto found = std::find_if(log.rbegin(), log.rend(), [](const Packet& packet) {
    const radio::GsmtapPacket gsmtap = radio::parse_gsmtap(after(packet.data, packet.link == 1 ? 42 : 28));
    return gsmtap.kind == radio::GsmtapPacket::Kind::rrc && gsmtap.channel.channel == radio::Channel::ul_ccch;
  });
  REQUIRE(found != log.rend());
  return static_cast<size_t>(log.rend() - found - 1);
}

/// The capture, then a silence, and then a minute in which somebody else is paged.
Capture resumed_after(const Capture& capture, Time silence) {
  Capture later = modem_log(script_of("+1min wait"));
  const Time shift = capture.back().time + silence - later.front().time;
  for (Packet& packet : later) packet.time += shift;
  return merged(capture, later);
}

struct Story {
  std::string title;
  std::string dialogue{};
  std::vector<std::vector<std::string>> directives{};  ///< Each is its first word, and the rest of its line.
};

std::vector<Story> read_stories() {
  constexpr std::array<std::string_view, 9> words{"taps", "keys",  "ciphering", "ap",   "swap",
                                                  "skip", "gives", "says",      "omits"};
  std::ifstream file(NASVERDICT_SOURCE "/tests/explain/stories.txt");
  std::vector<Story> stories;
  for (std::string line; std::getline(file, line);) {
    const std::string_view text = trimmed(line);
    if (text.empty() || text[0] == '#') continue;
    const std::string word(text.substr(0, text.find(' ')));
    const std::string rest(trimmed(text.substr(word.size())));
    if (word == "story") {
      stories.push_back({rest});
    } else if (std::count(words.begin(), words.end(), word) != 0) {
      stories.back().directives.push_back({word, rest});
    } else {
      stories.back().dialogue += line + "\n";
    }
  }
  return stories;
}

/// From "CLASS CODE IE=HEX...", where the word "ids" stands for the ids of the first connection.
Buffer story_pdu(std::span<const std::string> words) {
  std::vector<S1Ie> ies;
  for (const std::string& word : words.subspan(2)) {
    if (word == "ids") {
      ies.insert(ies.end(), {mme_id(1), enb_id(1)});
    } else {
      ies.push_back({static_cast<uint16_t>(std::stoi(word)), hex(word.substr(word.find('=') + 1))});
    }
  }
  return s1ap_pdu(static_cast<uint8_t>(std::stoi(words[0])), static_cast<uint8_t>(std::stoi(words[1])), ies);
}

Capture story_on_s1(const Story& story, const Script& script) {
  std::vector<S1Message> messages = s1ap_messages(script, {0, 0});
  Time end = messages.empty() ? 0s : messages.back().time;
  for (const std::vector<std::string>& directive : story.directives) {
    const std::vector<std::string> words = split(directive[1], ' ');
    if (directive[0] == "ap") {
      end = std::max(end, *parse_duration(words[0]));
      messages.push_back(
          {*parse_duration(words[0]), words[1] == "ul" ? up : down, 0, story_pdu(std::span(words).subspan(2))});
    } else if (directive[0] == "swap") {
      const auto replaced = std::find_if(messages.rbegin(), messages.rend(), [&](const S1Message& message) {
        return message.pdu[0] >> 5 == std::stoi(words[0]) && message.pdu[1] == std::stoi(words[1]);
      });
      REQUIRE(replaced != messages.rend());
      replaced->pdu = story_pdu(std::span(words).subspan(2));
    }
  }
  std::stable_sort(messages.begin(), messages.end(),
                   [](const S1Message& a, const S1Message& b) { return a.time < b.time; });
  return s1_capture(messages, end + script.tail);
}

std::string story_keys(const Script& script, std::string_view how) {
  security::Usim usim = script.usim;
  if (how == "wrong") usim.k[0] ^= 1;
  std::string keys = key_file_for([&] {
    Script copy = script;
    copy.usim = usim;
    return copy;
  }());
  const size_t column = keys.find(",op");
  if (how == "swapped") keys.compare(column, 4, ",opc") == 0 ? keys.erase(column + 3, 1) : keys.insert(column + 3, "c");
  return keys;
}

void check_story(const Story& story) {
  Script script = script_of(story.dialogue);
  std::vector<std::string> taps{"s1"};
  std::string keys;
  size_t skipped = 0;
  for (const std::vector<std::string>& directive : story.directives) {
    if (directive[0] == "taps") taps = split(directive[1], ' ');
    if (directive[0] == "keys") keys = story_keys(script, directive[1]);
    if (directive[0] == "ciphering") script.ciphering = static_cast<uint8_t>(std::stoi(directive[1]));
    if (directive[0] == "skip") skipped = std::stoul(directive[1]);
  }
  for (const std::string& tap : taps) {
    Capture capture = tap == "s1" ? story_on_s1(story, script) : record(script, tap);
    capture.erase(capture.begin(), capture.begin() + static_cast<ptrdiff_t>(skipped));
    const Told told = tell(capture, keys);
    INFO(story.title << " on " << tap << ":\n" << told.text);
    for (const std::vector<std::string>& directive : story.directives) {
      const std::string& rest = directive[1];
      const std::string procedure = rest.substr(0, rest.find(' '));
      if (directive[0] == "gives") CHECK(procedure + " " + told.outcomes(procedure) == rest);
      if (directive[0] != "says" && directive[0] != "omits") continue;
      INFO(directive[0] << " " << rest);
      CHECK((told.text.find(rest) != std::string::npos) == (directive[0] == "says"));
    }
  }
}

}  // namespace

TEST_CASE("explain tells each story", "[explain]") {
  const std::vector<Story> stories = read_stories();
  REQUIRE(stories.size() > 50);
  for (const Story& story : stories) check_story(story);
}

TEST_CASE("explain groups UEs, and counts those that got over their trouble", "[explain]") {
  const std::string rejected = "ue ATTACH REQUEST\nnetwork ATTACH REJECT emm_cause=17\nrelease\n";
  std::vector<Script> scripts;
  for (uint32_t subscriber = 1; subscriber <= 40; ++subscriber) {
    const std::string lines = subscriber <= 4    ? "registered"
                              : subscriber <= 10 ? rejected + "+10s registered"
                                                 : rejected;
    scripts.emplace_back(script_of(lines, subscriber)).start = 10min * subscriber;
  }
  // The figures are the same when the analyzer forgets UEs on the way.
  for (const size_t quiet_ues : {size_t{2}, limits::quiet_ues}) {
    const Told told = tell(s1_capture(scripts), "", quiet_ues);
    CHECK_THAT(told.text, Catch::Contains("1 trouble, for 36 of 40 UEs"));
    CHECK_THAT(told.text, Catch::Contains("36 of 40 UEs could not attach: the MME sent ATTACH REJECT #17"));
    CHECK_THAT(told.text, Catch::Contains("6 of these UEs succeeded later"));
  }
}

TEST_CASE("explain counts a procedure once when two taps show it", "[explain]") {
  const Script script = script_of(
      "registered\n+5s paged-service\nue PDN CONNECTIVITY REQUEST apn=ims\nnetwork PDN CONNECTIVITY REJECT "
      "esm_cause=27");
  const Told told = tell(merged(s1_capture(script), modem_log(script)));
  CHECK(told.outcomes("attach") == "accepted");
  CHECK(told.outcomes("service-request") == "accepted");
  CHECK(told.outcomes("pdn-connectivity") == "accepted rejected/27");
}

TEST_CASE("explain blames nobody for what a hole in a modem's log may hide", "[explain]") {
  Capture unconnected = modem_log(script_of("registered\n+5s ue SERVICE REQUEST"));
  unconnected.resize(last_connection_request(unconnected) + 1);
  CHECK(tell(resumed_after(unconnected, 30s)).outcomes("rrc-connection") == "accepted no-answer");
  // A silence of more than a day counts as a jump of the clock.
  for (const Time hole : {Time{10min}, Time{18h}, Time{72h}}) {
    const Told told = tell(resumed_after(unconnected, hole));
    INFO(told.text);
    CHECK(told.outcomes("rrc-connection") == "accepted unreadable");
    CHECK_THAT(told.text, Catch::Contains("No trouble was seen"));
  }

  const std::string detach = "attach\n+5s ue DETACH REQUEST\n";
  CHECK(tell(resumed_after(modem_log(script_of(detach)), 13min)).outcomes("detach") == "no-answer");
  CHECK(tell(resumed_after(modem_log(script_of(detach)), 18h)).outcomes("detach") == "unreadable");
  // The log does show that this one's timer ran out.
  CHECK_THAT(tell(resumed_after(modem_log(script_of(detach + "+15s ue DETACH REQUEST")), 18h)).text,
             Catch::Contains("No DETACH ACCEPT had come 17 s after"));
  // On S1, the TSNs would show a loss.
  CHECK(tell(resumed_after(s1_capture(script_of(detach)), 18h)).outcomes("detach") == "no-answer");
}

TEST_CASE("explain blames nobody for an RRC message that a modem's log must have lost", "[explain]") {
  Capture capture = modem_log(script_of("ue ATTACH REQUEST\n+1s release"));
  const auto request = capture.begin() + static_cast<ptrdiff_t>(last_connection_request(capture));
  capture.erase(request + 1, request + 3);
  CHECK(tell(capture).outcomes("rrc-connection") == "unreadable");

  // The answer to a handover is lost. That to the next reconfiguration must not be taken for it.
  Script script = script_of("attach");
  script.add(Item::Kind::x2_handover, "handover").wait(1s).reconfigure({}).wait(5s).release();
  capture = modem_log(script);
  capture.erase(capture.begin() + frame_of(capture, "handover"));
  const Told told = tell(capture);
  CHECK(told.outcomes("handover") == "unreadable");
  CHECK(told.outcomes("rrc-reconfiguration") == "accepted accepted");
}

TEST_CASE("explain tells a failed RRC connection once, whatever it was wanted for", "[explain]") {
  const Capture whole = modem_log(script_of("ue ATTACH REQUEST"), {.plain_copies = true});
  const Packet& request = whole[last_connection_request(whole)];
  const auto at = [](Packet packet, Time time) {
    packet.time = time;
    return packet;
  };
  const Packet plain = modem_log(script_of("ue ATTACH REQUEST"), {.rrc = false, .plain_copies = true}).front();
  const Told told = tell({at(plain, 0s), at(request, 1ms), at(request, 60s), at(request, 61s)});
  INFO(told.text);
  CHECK(told.outcomes("attach") == "aborted");
  CHECK_THAT(told.text, Catch::Contains("1 trouble.") && Catch::Contains("could not get an RRC connection") &&
                            Catch::Contains("Twice") && Catch::Contains("needed the connection for the attach"));

  // The second request is for the same attach, which goes on.
  const Told again = tell({at(request, 0s), at(request, 1s), at(plain, 60s), at(request, 60s), at(request, 61s),
                           at(whole.at(last_connection_request(whole) + 1), 61010ms)});
  CHECK_THAT(again.text, Catch::Contains("1 trouble.") && Catch::Contains("3 times"));
}

TEST_CASE("explain follows the procedures of 5GS", "[explain]") {
  Script script;
  fivegs::establish(fivegs::registered(script), 1, 1)
      .send(fivegs::session_request(2, 2, "intranet"))
      .send(fivegs::session_reject(2, 2, 27))
      .send(fivegs::session_release_request(1, 3))
      .send(fivegs::session_release_command(1, 3))
      .send(fivegs::session_release_complete(1, 3))
      .send(fivegs::session_request(3, 4, "ims"))
      .wait(16s)
      .send(fivegs::session_request(3, 4, "ims"))
      .wait(16s)
      .release()
      .wait(1min)
      .connect(Cause::mo_data, fivegs::service_request(script.m_tmsi))
      .send(fivegs::service_reject(9));
  const Told told = tell(n2_capture(script));
  INFO(told.text);
  CHECK(told.outcomes("registration") == "accepted");
  CHECK(told.outcomes("authentication") == "accepted");
  CHECK(told.outcomes("pdu-session-establishment") == "accepted rejected/27 no-answer");
  CHECK(told.outcomes("pdu-session-release") == "accepted");
  CHECK(told.outcomes("service-request") == "rejected/9");
  CHECK_THAT(told.text, Catch::Contains("REJECT #27 (Missing or unknown DNN), for DNN `intranet`"));
  CHECK_THAT(told.text, Catch::Contains("The capture grants only `internet`"));
  CHECK_THAT(told.text, Catch::Contains("It was resent after 16 s (T3580 is 16 s)"));
}

TEST_CASE("explain compares the slices of 5GS", "[explain]") {
  Script script;
  Nas refused = fivegs::registration_request(fivegs::suci(script.imsi)).with("slices", "2f 02 01 02");
  script.connect(Cause::mo_signalling, refused).send(fivegs::registration_reject(62)).release().wait(10s);
  script.connect(Cause::mo_signalling,
                 fivegs::registration_request(fivegs::suci(script.imsi)).with("slices", "2f 02 01 03"));
  fivegs::secure(script)
      .send(fivegs::registration_accept(script.m_tmsi).with("slices", "15 02 01 04"))
      .send(fivegs::registration_complete());
  // The AMF returns the request unforwarded, with 5GMM cause #91.
  const Nas request = fivegs::session_request(1, 1, "internet");
  script.send(request).send(fivegs::message(
      down, 0x68, {{"payload", hex("01") + lv_e(hex("2e 01 01 c1 ffff 91"))}, {"cause", hex("12 01 58 5b")}}));

  const Told told = tell(n2_capture(script));
  INFO(told.text);
  CHECK(told.outcomes("registration") == "rejected/62 accepted");
  CHECK(told.outcomes("pdu-session-establishment") == "aborted");
  for (const char* fact : {"the UE asks for SST 2", "The UE asked for SST 3", "allows SST 4",
                           "which the allowed NSSAI in frame", "back unforwarded, with cause #91"}) {
    CHECK_THAT(told.text, Catch::Contains(fact));
  }
}

TEST_CASE("explain has a note for every NAS cause that has a name", "[explain]") {
  using procedures::Family;
  for (const Family family : {Family::emm, Family::esm, Family::fivegmm, Family::fivegsm}) {
    for (unsigned value = 0; value < 256; ++value) {
      const procedures::Cause cause{true, family, ApCause::Group::none, static_cast<uint8_t>(value)};
      std::optional<explain::Note> note = explain::find_note(fmt::format("{} {}", name_of(family), value));
      if (!note) note = explain::find_note(fmt::format("NAS {}", value));
      INFO(name_of(family) << " " << value);
      CHECK(name_of(cause).empty() == !(note && !note->meaning.empty() && !note->check.empty()));
    }
  }
}

TEST_CASE("explain's percentiles are exact for few durations, and within 2 % for many", "[explain]") {
  std::mt19937 random(1);
  for (const size_t count : {1U, 100U, 20'000U}) {
    std::vector<Time> all;
    std::array<explain::Durations, 2> halves;
    for (size_t i = 0; i < count; ++i) halves[i % 2].add(all.emplace_back(1ms + 1us * (random() % 5'000'000)));
    halves[0].add(halves[1]);
    std::sort(all.begin(), all.end());
    for (const unsigned percent : {50U, 95U}) {
      const Time truth = all[(count * percent + 99) / 100 - 1];
      CHECK(std::chrono::abs(*halves[0].percentile(percent) - truth) <= (count <= 100 ? 0ns : truth / 50));
    }
  }
  CHECK(!explain::Durations().percentile(50));
}

TEST_CASE("explain's time window takes seconds and dates, and refuses the rest", "[explain]") {
  const Time origin = 1'760'000'000s;  // 2025-10-09 08:53:20 UTC.
  for (const explain::TimeWindow& window :
       {explain::TimeWindow("10", "1min"), {"2025-10-09T08:53:30Z", "2025-10-09 08:54:20Z"}}) {
    CHECK(!window.overlaps(1s, 9s, origin));
    CHECK(window.overlaps(9s, 11s, origin));
    CHECK(window.overlaps(60s, 70s, origin));
    CHECK(!window.overlaps(61s, 70s, origin));
  }
  for (const char* wrong : {"soon", "25:00", "10:61", "1.5:30", "10:30.5", "2025-13-01", "2025-02-29", "2100-02-29",
                            "2025-04-31 10:00", "2025-02-30T10:00:00Z", "9999-01-01", "-5"}) {
    CAPTURE(wrong);
    CHECK_THROWS_AS(explain::TimeWindow(wrong, ""), Error);
    CHECK_THROWS_AS(explain::TimeWindow("", wrong), Error);
  }
  CHECK_NOTHROW(explain::TimeWindow("2024-02-29", "2025-12-31 23:59:59.5"));
  CHECK_THROWS_AS(explain::TimeWindow("20", "10"), Error);
}

}  // namespace nasverdict::test

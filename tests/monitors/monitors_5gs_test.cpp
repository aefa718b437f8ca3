// The monitors of TS 24.501, on N2. The expected verdicts are model-labelled.
#include <set>

#include "generator/nas_5gs.h"
#include "generator/ngap.h"
#include "support/judge.h"

namespace nasverdict::test {
namespace {

namespace g5 = generator::fivegs;

/// `expected` is "pass", "fail", "suspect", or "clean" for no blame. Only the monitor's own party is looked at.
void check_on_n2(const std::string& rule, const std::string& expected, const Script& script, bool keys = false) {
  const Judged judged = judge(n2_capture(script), {.keys = keys ? key_file_for(script) : ""});
  const auto& rules = setup_for({}).rules.rules;
  const auto named = std::ranges::find_if(rules, [&](const auto& one) { return one->id == rule; });
  REQUIRE(named != rules.end());
  std::set<std::string> blame;
  for (const Result& result : judged.results) {
    if ((result.verdict == Verdict::fail || result.suspect) && result.rule->party == (*named)->party)
      blame.insert(std::string(result.suspect ? "suspect" : "fail") + " by " + result.rule->id);
  }
  INFO(expected << " by " << rule << "\n" << judged.reasons());
  const bool is_blamed = expected == "fail" || expected == "suspect";
  CHECK(blame == (is_blamed ? std::set{expected + " by " + rule} : std::set<std::string>{}));
  if (expected == "pass") CHECK(judged.count(rule, Verdict::pass) > 0);
}

Nas first_request() { return g5::registration_request(g5::suci(Script().imsi)).with("slices", ""); }
Nas request_with_guti(uint8_t type) {
  return g5::registration_request(g5::guti(Script().m_tmsi), 0, type).with("slices", "");
}
Nas sealed_service_request() { return g5::with_container(g5::service_request(Script().m_tmsi)); }
Nas short_message() { return g5::message(up, 0x67, {{"payload", hex("02 0002 0904")}}); }
Nas in_session(Nas message, uint8_t session, uint8_t pti) {
  message.ebi = session;
  message.pti = pti;
  return message;
}
Nas modification_command(uint8_t session, uint8_t pti) { return in_session(g5::message(down, 0xcb), session, pti); }
Nas modification_complete(uint8_t session, uint8_t pti) { return in_session(g5::message(up, 0xcc), session, pti); }
Nas with_header(Nas message, uint8_t header) {
  message.header = header;
  return message;
}

Script asking() { return Script().connect(Cause::mo_signalling, first_request()); }
Script in_5gs() {
  Script script;
  return g5::registered(script);
}
Script with_session() {
  Script script = in_5gs();
  return g5::establish(script, 1, 1);
}
/// A registered UE asks for service and is rejected.
Script refused(const Nas& reject, Time release_delay = 20ms) {
  Script script = in_5gs().wait(1s).release();
  return script.wait(5s).connect(Cause::mo_data, sealed_service_request()).send(reject).wait(release_delay).release();
}
Script repeated(Script script, const Nas& message, Time interval, int transmissions) {
  script.send(message);
  for (int i = 1; i < transmissions; ++i) script.wait(interval).send(message);
  return script;
}
Script lasting(Script script, Time tail) {
  script.tail = tail;
  return script;
}

}  // namespace

TEST_CASE("5G monitors: a conforming UE and network") {
  Script script = with_session().send(g5::configuration_update(77)).send(g5::configuration_update_complete());
  script.send(g5::identity_request()).send(g5::identity_response(g5::suci(script.imsi))).wait(1s).release();
  script.wait(5s).connect(Cause::mo_data, g5::with_container(g5::service_request(77))).send(g5::service_accept());
  script.send(g5::session_release_request(1, 2)).send(g5::session_release_command(1, 2));
  script.send(g5::session_release_complete(1, 2)).send(g5::deregistration_request(77, false));
  script.send(g5::deregistration_accept()).release();
  for (const char* rule : {"5g-cleartext", "5g-whole-request", "5g-unprotected", "5g-mac", "5g-count", "5g-latest-guti",
                           "5g-identity-as-asked", "5g-no-answer", "5g-pti-request", "amf-protects", "amf-command",
                           "amf-count", "amf-guti"})
    check_on_n2(rule, "pass", script, true);
}

TEST_CASE("5G monitors: retries") {
  const auto again = [](Script script, Time pause) {
    return script.wait(pause).connect(Cause::mo_signalling, first_request());
  };
  check_on_n2("T3510", "pass", again(asking(), 25s));
  check_on_n2("T3510", "suspect", again(asking(), 12s));
  check_on_n2("T3510", "fail", asking().wait(5s).send(first_request()));

  const auto rejected = [](Script script, uint8_t cause) {
    return script.send(g5::registration_reject(cause)).release();
  };
  check_on_n2("T3511", "pass", again(rejected(asking(), 90), 10s));
  check_on_n2("T3511", "fail", again(rejected(asking(), 90), 1s));
  check_on_n2("T3511", "suspect", again(rejected(asking(), 90), 7s));
  check_on_n2("T3511", "clean", again(rejected(asking(), 62), 1s));

  Script five = rejected(asking(), 90);
  for (int i = 0; i < 4; ++i) five = rejected(again(five, 10s), 90);
  check_on_n2("T3502", "pass", again(five, 12min));
  check_on_n2("T3502", "suspect", again(five, 10s));
  check_on_n2("T3502", "suspect", again(rejected(asking(), 111), 10s));
}

TEST_CASE("5G monitors: the UE's resends") {
  struct Row {
    const char* rule;
    Nas request;
    Time timer;
    const char* sixth;
  };
  for (const Row& row : {Row{"T3521", g5::deregistration_request(Script().m_tmsi, false), 15s, "fail"},
                         Row{"T3580", g5::session_request(2, 2, "ims"), 16s, "suspect"},
                         Row{"T3581", in_session(g5::message(up, 0xc9), 1, 2), 16s, "suspect"},
                         Row{"T3582", g5::session_release_request(1, 2), 16s, "suspect"}}) {
    check_on_n2(row.rule, "pass", lasting(repeated(with_session(), row.request, row.timer, 5), 60s));
    check_on_n2(row.rule, "fail", repeated(with_session(), row.request, 3s, 2));
    check_on_n2(row.rule, row.sixth, repeated(with_session(), row.request, row.timer, 6));
    check_on_n2(row.rule, "clean", repeated(with_session(), row.request, row.timer, 2).wait(60s).lose_radio());
  }
  const Nas request = g5::session_request(2, 2, "ims");
  check_on_n2("smf-answers", "fail", lasting(repeated(in_5gs(), request, 16s, 4), 10s));
  check_on_n2("smf-answers", "pass", repeated(in_5gs(), request, 16s, 3).send(g5::session_reject(2, 2, 31)));
}

TEST_CASE("5G monitors: the network's resends") {
  struct Row {
    const char* rule;
    Script before;
    Nas request;
    Nas answer;
    Time timer;
  };
  Script secured = asking();
  g5::secure(secured, 0, false, first_request());
  const Script challenged = asking().send(g5::authentication_request()).send(g5::authentication_response());
  const Nas leave = g5::message(down, 0x47, {{"type", hex("05")}});
  for (const Row& row :
       {Row{"T3550", secured, g5::registration_accept(5), g5::registration_complete(), 6s},
        Row{"T3555", in_5gs(), g5::configuration_update(5), g5::configuration_update_complete(), 6s},
        Row{"T3560", challenged, g5::security_mode_command(), g5::security_mode_complete(first_request()), 6s},
        Row{"T3570", in_5gs(), g5::identity_request(), g5::identity_response(g5::suci(Script().imsi)), 6s},
        Row{"T3522", in_5gs(), leave, g5::message(up, 0x48), 6s},
        Row{"T3591", with_session(), modification_command(1, 0), modification_complete(1, 0), 16s},
        Row{"T3592", with_session(), g5::session_release_command(1, 0), g5::session_release_complete(1, 0), 16s}}) {
    check_on_n2(row.rule, "pass", repeated(row.before, row.request, row.timer, 3).send(row.answer));
    check_on_n2(row.rule, "fail", repeated(row.before, row.request, 1s, 2));
    check_on_n2(row.rule, "fail", repeated(row.before, row.request, row.timer, 6));
    check_on_n2(row.rule, "fail", repeated(row.before, row.request, row.timer, 1).wait(row.timer).release());
    check_on_n2(row.rule, "clean", repeated(row.before, row.request, row.timer, 1).wait(2s).lose_radio());
  }
  check_on_n2("5g-no-answer", "fail", in_5gs().send(g5::identity_request()).wait(20s).send(short_message()));
  check_on_n2("5g-no-answer", "fail", with_session().send(modification_command(1, 0)).wait(20s).send(short_message()));
  const Nas unacknowledged = g5::configuration_update(5).with("indication", "").with("guti", "");
  check_on_n2("5g-no-answer", "clean", in_5gs().send(unacknowledged).wait(20s).send(short_message()));
}

TEST_CASE("5G monitors: rejects and back-off") {
  const auto then = [](Script script, Time pause, const Nas& request) {
    return script.wait(pause).connect(Cause::mo_signalling, request);
  };
  check_on_n2("5g-deregistered", "pass", then(refused(g5::service_reject(10)), 2s, request_with_guti(1)));
  check_on_n2("5g-deregistered", "fail", then(refused(g5::service_reject(10)), 2s, sealed_service_request()));
  check_on_n2("5g-deregistered", "suspect", then(refused(g5::service_reject(10), 1ms), 2s, request_with_guti(2)));
  check_on_n2("5g-identity-deleted", "pass", then(refused(g5::service_reject(9)), 2s, first_request()));
  check_on_n2("5g-identity-deleted", "fail", then(refused(g5::service_reject(9)), 2s, request_with_guti(1)));

  const Script illegal = asking().send(g5::registration_reject(3)).release();
  check_on_n2("5g-barred", "suspect", then(illegal, 20s, first_request()));
  check_on_n2("5g-barred", "pass", then(illegal, 40min, first_request()));
  check_on_n2("5g-barred", "suspect", then(refused(g5::service_reject(11)), 1h, first_request()));
  check_on_n2("5g-barred", "clean", then(illegal, 20s, first_request().with("type", "74")));

  const Script congested = refused(g5::service_reject(22).with("timer", "5f 01 22"));
  check_on_n2("5g-T3346", "pass", then(congested, 2min, sealed_service_request()));
  check_on_n2("5g-T3346", "fail", then(congested, 30s, sealed_service_request()));
  check_on_n2("5g-T3346", "clean", Script(congested).wait(30s).connect(Cause::mt_access, sealed_service_request()));

  const Nas request = g5::session_request(1, 1, "iot");
  const Nas returned = g5::message(
      down, 0x68, {{"payload", hex("01") + lv_e(request.encode())}, {"rest", hex("12 01  58 45  37 01 a2")}});
  for (const Nas& refusal : {g5::session_reject(1, 1, 26).with("timer", "37 01 a2"), returned}) {
    const auto asks_again = [&](Time pause, std::string_view dnn) {
      return in_5gs().send(request).send(refusal).wait(pause).send(g5::session_request(1, 2, dnn));
    };
    check_on_n2("5g-session-back-off", "pass", asks_again(2min, "iot"));
    check_on_n2("5g-session-back-off", "fail", asks_again(20s, "iot"));
    check_on_n2("5g-session-back-off", "clean", asks_again(20s, "other"));
  }
}

TEST_CASE("5G monitors: security") {
  const Nas whole = g5::registration_request(g5::suci(Script().imsi));
  check_on_n2("5g-cleartext", "fail", Script().connect(Cause::mo_signalling, whole));
  Script bare = asking();
  check_on_n2("5g-whole-request", "fail", g5::secure(bare));
  check_on_n2("5g-unprotected", "fail", in_5gs().send(with_header(short_message(), 0)));
  check_on_n2("5g-unprotected", "fail", in_5gs().send(with_header(g5::session_request(1, 1, "iot"), 1)));
  check_on_n2("amf-protects", "fail", in_5gs().send(with_header(g5::identity_request(), 0)));
  check_on_n2("amf-protects", "fail", in_5gs().send(with_header(g5::identity_request(), 1)));

  Nas faulty = short_message();
  faulty.bad_mac = true;
  check_on_n2("5g-mac", "fail", in_5gs().send(faulty), true);
  check_on_n2("5g-mac", "clean", in_5gs().send(faulty));
  for (Nas reused : {short_message(), g5::identity_request()}) {
    reused.count_step = -1;
    check_on_n2(reused.direction == up ? "5g-count" : "amf-count", "fail", in_5gs().wait(1s).send(reused));
  }

  const Script challenged = asking().send(g5::authentication_request()).send(g5::authentication_response());
  const Nas command = g5::security_mode_command();
  for (const Nas& bad : {command.with("capability", "02 80 70"), command.with("algorithms", "00")}) {
    check_on_n2("amf-command", "fail", Script(challenged).send(bad));
    check_on_n2("5g-bad-command", "fail", Script(challenged).send(bad).send(g5::security_mode_complete(whole)));
    check_on_n2("5g-bad-command", "pass", Script(challenged).send(bad).send(g5::message(up, 0x5f, {{"cause", {23}}})));
  }

  const Script commanded = in_5gs().send(with_header(g5::configuration_update(5), 0));
  check_on_n2("5g-acts-on-unprotected", "fail", Script(commanded).send(g5::configuration_update_complete()));
  check_on_n2("5g-acts-on-unprotected", "pass", Script(commanded).wait(12s).release());

  const Script updating = in_5gs().release().wait(5s).connect(Cause::mo_signalling, request_with_guti(2));
  check_on_n2("amf-fresh-ksi", "fail", Script(updating).send(g5::authentication_request(0)));
  check_on_n2("amf-fresh-ksi", "pass", Script(updating).send(g5::authentication_request(1)));
}

TEST_CASE("5G monitors: identities and sessions") {
  Script script = in_5gs().send(g5::configuration_update(77)).send(g5::configuration_update_complete());
  check_on_n2("5g-latest-guti", "fail", script.send(g5::deregistration_request(script.m_tmsi, true)));
  const Nas suci = g5::identity_response(g5::suci(script.imsi));
  check_on_n2("5g-identity-as-asked", "fail", in_5gs().send(g5::identity_request(3)).send(suci));
  Script secured = asking();
  g5::secure(secured, 0, false, first_request());
  check_on_n2("amf-guti", "fail", secured.send(g5::registration_accept(5).with("guti", "")));

  check_on_n2("5g-pti-request", "fail", in_5gs().send(g5::session_request(1, 0, "iot")));
  const auto answered = [](uint8_t session, uint8_t pti, const Nas& answer) {
    return with_session().send(modification_command(session, pti)).send(in_session(answer, session, pti));
  };
  check_on_n2("5g-unknown-command", "fail", answered(1, 9, modification_complete(0, 0)));
  check_on_n2("5g-unknown-command", "suspect", answered(3, 0, modification_complete(0, 0)));
  check_on_n2("5g-unknown-command", "pass", answered(3, 0, g5::message(up, 0xd6, {{"cause", {43}}})));
}

}  // namespace nasverdict::test

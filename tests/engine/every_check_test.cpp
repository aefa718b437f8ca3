// For each check of each shipped test case, breaks that one thing in a conforming run. The checks are read
// from the compiled rules, so a new one fails here until it has a way to be broken.
#include "support/judge.h"

namespace nasverdict::test {
namespace {

using rules::Step;
using Break = std::function<void(Item&, Nas&)>;

Break set(const char* part, const char* digits) {
  return [=](Item&, Nas& message) { message[part] = hex(digits); };
}

Break flip(const char* part, size_t octet, uint8_t bits) {
  return [=](Item&, Nas& message) { message[part].at(octet) ^= bits; };
}

/// For an optional IE: takes it out if it is there, else puts it in.
Break toggle(const char* part, const char* digits) {
  return [=](Item&, Nas& message) { message[part] = message[part].empty() ? hex(digits) : Buffer{}; };
}

Break by_type(std::map<uint8_t, Break> choices) {
  return [choices = std::move(choices)](Item& item, Nas& message) { choices.at(message.type)(item, message); };
}

const std::map<std::string, Break>& breaks() {
  static const std::map<std::string, Break> table{
      {"ebi", [](Item&, Nas& m) { m.ebi ^= 8; }},
      {"pti", [](Item&, Nas& m) { m.pti = m.pti == 0 ? 9 : 0; }},
      {"security.header",
       [](Item&, Nas& m) { m.header = m.direction == down                ? 0
                                      : m.type == 0x48 || m.type == 0x5e ? 2
                                                                         : 1; }},
      {"security.mac", [](Item&, Nas& m) { m.bad_mac = true; }},
      {"initial", [](Item& i, Nas& m) { m.header = i.kind == Item::Kind::connect ? 2 : 1; }},
      {"rrc.establishment_cause", [](Item& i, Nas&) { i.cause = Cause::mo_signalling; }},
      {"rrc.extended_wait_time", [](Item& i, Nas&) { i.extended_wait.reset(); }},
      {"rrc.drb_added",
       [](Item& i, Nas& m) { *std::find(i.added.begin(), i.added.end(), m.type == 0 ? i.added[0] : m.ebi) = 12; }},
      {"rrc.drb_released", [](Item& i, Nas&) { i.released.clear(); }},
      {"ksi_and_sequence_number.ksi", set("ksi", "03")},
      {"nas_key_set_identifier.ksi",
       by_type({{0x48, flip("type", 0, 0x30)},
                {0x4c, flip("type", 0, 0x30)},
                {0x5d, [](Item&, Nas& m) { m = m.with("ksi", "03").with("algorithms", "02"); }}})},
      {"nas_key_set_identifier.tsc", flip("type", 0, 0x80)},
      {"linked_eps_bearer_identity", flip("linked", 0, 8)},
      {"eps_bearer_identity_for_packet_filter", flip("linked", 0, 8)},
      {"traffic_flow_aggregate.operation", flip("tft", 1, 0x40)},
      {"traffic_flow_aggregate.filter_count",
       [](Item&, Nas& m) {
         m["tft"] = Buffer{1, static_cast<uint8_t>(m["tft"][1] & 0xf0)};
       }},
      {"required_traffic_flow_qos.qci", set("qos", "00")},
      {"new_eps_qos.qci", flip("qos", 2, 8)},
      {"tft", flip("tft", 4, 1)},
      {"tft.operation", flip("tft", 2, 0xe0)},
      {"esm_cause",
       [](Item&, Nas& m) { m["cause"] = m.type != 0xd6       ? hex("1f")
                                        : m["cause"].empty() ? hex("58 24")
                                                             : Buffer{}; }},
      {"emm_cause", [](Item& i, Nas& m) { set("cause", "14")(i, m); }},
      {"service_type", flip("type", 0, 0x09)},
      {"csfb_response", toggle("csfb", "b1")},
      {"device_properties", toggle("device", "")},
      {"m_tmsi.tmsi", flip("identity", 5, 1)},
      {"request_type", [](Item&, Nas& m) { m["type"] = hex("12"); }},
      {"pdn_type", [](Item&, Nas& m) { m["type"][0] &= 0x0f; }},
      {"esm_information_transfer_flag", toggle("flag", "d1")},
      {"apn", by_type({{0xd0, toggle("apn", "28 04 03 736f73")}, {0xc1, set("apn", "04 03 736f73")}})},
      {"eps_bearer_context_status", [](Item&, Nas& m) { m["status"] = hex("57 02 20 01"); }},
      {"ue.combined_attach", flip("type", 0, 0x03)},
      {"eps_update_type.active_flag", flip("type", 0, 0x08)},
      {"non_current_native_nas_key_set_identifier", set("extra", "b1")},
      {"old_p_tmsi_signature", set("extra", "19 010203")},
      {"additional_guti", set("extra", "50 0b f6 00f110 8001 2a 00000001")},
      {"nonce_ue", set("extra", "55 01020304")},
      {"guti", toggle("guti", "")},
      {"replayed_ue_security_capabilities.algorithms", flip("capability", 1, 0x10)},
      {"$IMEISV", toggle("imeisv", "23 09 33 55 05 00 00 00 00 01 f0")},
      {"eps_mobile_identity.type", [](Item&, Nas& m) { m["identity"] = imsi_identity("001010000000001"); }},
      {"eps_mobile_identity.m_tmsi", flip("identity", 11, 1)},
  };
  return table;
}

const rules::Condition& first_test(const rules::Condition& condition) {
  return condition.name.empty() ? first_test(condition.children.front()) : condition;
}

/// The item that plays a step, and its NAS message if the step is one.
std::pair<Item*, Nas*> player_of(Script& script, const Step& step) {
  for (Item& item : script.items) {
    if (step.lower_layer && item.label == step.label) return {&item, nullptr};
    for (Nas& message : item.nas) {
      const MessageId id =
          message.type == 0 ? MessageId::service_request
                            : nas::message_of_type(message.type >= 0xc0 ? Protocol::esm : Protocol::emm, message.type);
      if (message.label == step.label && step.pattern.messages[rules::message_key(id, message.direction)])
        return {&item, &message};
    }
  }
  return {};
}

struct Subject {
  std::string id;
  Script script;
  Request request;

  const rules::Rule& rule() const { return *setup_for(request).rules.rules.front(); }
  Judged run(const Script& changed) const { return judge(modem_log(changed), request); }
};

std::vector<Subject> subjects() {
  std::vector<Subject> all;
  for (const Case& known : all_cases()) {
    const Script script = conforming(known.id);
    all.push_back(
        {known.id, script, {known.id, known.id == "22.6.3" ? "pc_AttachWithoutPDN=false" : "", key_file_for(script)}});
  }
  Script detaches = conforming("22.6.3").cut_at("27b1");
  detaches.wait(20ms).send(detach_request(detaches.m_tmsi, false), "27a1").send(detach_accept(), "27a2");
  all.push_back({"22.6.3 a", detaches, {"22.6.3", "pc_AttachWithoutPDN=true", key_file_for(detaches)}});
  return all;
}

bool is_anchored_by(const rules::Rule& rule, const Step& step) {
  return !rule.has_anchor || std::any_of(rule.steps.begin(), rule.steps.end(),
                                         [&](const Step& s) { return s.anchor && s.index < step.index; });
}

void break_check(const Subject& subject, const Step& step, const rules::Check& check) {
  const rules::Condition& test = first_test(check.condition);
  INFO(subject.id << " step " << step.label << ": " << check.condition.text);
  Script script = subject.script;
  auto [item, message] = player_of(script, step);
  REQUIRE(item);
  Nas none;
  breaks().at(test.name)(*item, message ? *message : none);
  if (test.name == "emm_cause" && check.is_default) *message = authentication_failure().with("auts", "");

  const Judged judged = subject.run(script);
  INFO(judged.reasons());
  // The scripted network goes on with the PTI that it expected, so a wrong one puts it off the script too.
  const bool off_script =
      step.pattern.party == rules::Party::network || (test.name == "pti" && check.condition.text != "pti 0");
  if (off_script && !is_anchored_by(subject.rule(), step) && !step.anchor) {
    // Ordinary traffic up to here, so there is no run to stop at this step.
    CHECK(judged.verdict == Verdict::inconclusive);
    return;
  }
  REQUIRE(judged.outcome() == (step.pattern.party == rules::Party::ue ? "fail at " : "inconclusive at ") + step.label);
  const Result& result = judged.results[0];
  CHECK(std::any_of(result.comparisons.begin(), result.comparisons.end(),
                    [&](const auto& c) { return c.check == &check && c.truth == rules::Truth::no; }));
  CHECK(result.purposes_failed == (step.pattern.party == rules::Party::ue ? step.purposes : 0));
}

}  // namespace

TEST_CASE("breaking any one check of a case changes the verdict at its step") {
  for (const Subject& subject : subjects()) {
    for (const Step& step : subject.rule().steps) {
      for (const rules::Check& check : step.checks) {
        if (check.condition.op != rules::Condition::Op::bind) break_check(subject, step, check);
      }
    }
  }
}

TEST_CASE("another message in place of any step fails the UE, or is the network's doing") {
  for (const Subject& subject : subjects()) {
    for (const Step& step : subject.rule().steps) {
      Script script = subject.script;
      Nas* message = player_of(script, step).second;
      if (!message || !is_anchored_by(subject.rule(), step) || message == &script.items.front().nas.front()) continue;
      if (&step == subject.rule().states[subject.rule().start].awaited || (subject.id == "10.5.4" && step.label == "5"))
        continue;
      *message = bare(message->direction, 0x60, 111);
      const Judged judged = subject.run(script);
      INFO(subject.id << " step " << step.label << ": " << judged.reasons());
      CHECK(judged.outcome() ==
            (step.pattern.party == rules::Party::ue ? "fail at " : "inconclusive at ") + step.label);
    }
  }
}

TEST_CASE("silence at any step fails the UE only if it was its turn and the capture runs on") {
  for (const Subject& subject : subjects()) {
    for (const Step& step : subject.rule().steps) {
      Script script = subject.script;
      const Item* item = player_of(script, step).first;
      const bool is_first = &step == subject.rule().states[subject.rule().start].awaited;
      if (!item || is_first || step.optional || !is_anchored_by(subject.rule(), step) ||
          (subject.id == "10.5.4" && step.label == "3"))
        continue;
      if (item->nas.size() > 1 && step.index > 0 && subject.rule().steps[step.index - 1].label == step.label)
        continue;  // One lower-layer message.
      script.items.resize(static_cast<size_t>(item - script.items.data()));
      INFO(subject.id << " step " << step.label);
      CHECK(subject.run(script).verdict == Verdict::inconclusive);
      script.tail = 1000s;
      CHECK(subject.run(script).outcome() ==
            (step.pattern.party == rules::Party::ue ? "fail at " : "inconclusive at ") + step.label);
    }
  }
}

TEST_CASE("each resend passes just inside the tolerance and fails just outside it") {
  for (const Subject& subject : subjects()) {
    for (const Step& step : subject.rule().steps) {
      if (!step.timing.after) continue;
      const Time timer = step.timing.after->fixed[0];
      for (const auto& [delay, outcome] :
           std::initializer_list<std::pair<Time, std::string>>{{timer * 9 / 10 - 1ms, "fail at " + step.label},
                                                               {timer * 9 / 10, "pass"},
                                                               {timer * 11 / 10, "pass"},
                                                               {timer * 11 / 10 + 1ms, "fail at " + step.label}}) {
        Script script = subject.script;
        script.item(step.label).delay = delay;
        INFO(subject.id << " step " << step.label << " after " << delay.count());
        CHECK(subject.run(script).outcome() == outcome);
      }
    }
  }
}

TEST_CASE("a preamble that is seen to be wrong makes any case inconclusive") {
  const std::map<std::string, std::function<void(Script&)>> spoil{
      {"ue.connected",
       [](Script& s) {
         const auto first = std::find_if(s.items.begin(), s.items.end(),
                                         [](const Item& i) { return std::isdigit(i.label[0]) != 0 && !i.nas.empty(); });
         if (first->kind == Item::Kind::connect) {
           s.items.erase(std::remove_if(s.find("idle"), first + 1, [](const Item& i) { return i.nas.empty(); }),
                         first + 1);
           s.items.erase(std::find_if(s.items.begin() + 1, s.items.end(),
                                      [](const Item& i) { return i.kind == Item::Kind::connect; }));
         } else {
           s.items.insert(first, Script().release().items[0]);
         }
       }},
      {"ue.default_bearers",
       [](Script& s) { s.nas("accept", down)["esm"] = lv_e(activate_default(9, 1, "internet").encode()); }},
      {"ue.bearers",
       [](Script& s) {
         s.insert("idle",
                  Script().reconfigure({activate_dedicated(9, 0, 5)}).send(accept(activate_dedicated(9, 0, 5))));
       }},
      {"ue.dedicated_bearers",
       [](Script& s) { std::erase_if(s.items, [](const Item& i) { return i.label == "dedicated"; }); }},
      {"ue.drx", [](Script& s) { s.item("accept").drx = true; }},
      {"ue.esr_ps", [](Script& s) { s.nas("accept", down)["features"] = hex("64 01 03"); }},
      {"ue.nb_iot", [](Script& s) { s.narrowband = false; }},
  };
  for (const Subject& subject : subjects()) {
    for (const rules::Check& check : subject.rule().preamble) {
      Script script = subject.script;
      spoil.at(check.condition.name)(script);
      const Judged judged = subject.run(script);
      INFO(subject.id << ": " << check.condition.text << ": " << judged.reasons());
      REQUIRE(judged.results.size() == 1);
      CHECK(judged.verdict == Verdict::inconclusive);
      CHECK(judged.results[0].purposes_passed == 0);
      if (check.condition.name != "ue.connected") CHECK_THAT(judged.reasons(), Catch::Contains(check.condition.text));
    }
  }
}

}  // namespace nasverdict::test

#include "generator/cases.h"

#include <fmt/format.h>

#include "core/text.h"

namespace nasverdict::generator {
namespace {

constexpr uint8_t pti = 0x21;

/// A bearer request in a reconfiguration, or with `plain` in a downlink transfer, and the UE's accept.
Script& accepted(Script& s, const Nas& request, const std::string& label, const std::string& answer,
                 bool plain = false) {
  return (plain || request.type == 0xc9 ? s.send(request, label) : s.reconfigure({request}, label))
      .send(accept(request), answer);
}

Script& refused(Script& s, const Nas& request, uint8_t cause, const std::string& label, const std::string& answer) {
  return (request.type == 0xc9 ? s.send(request, label) : s.reconfigure({request}, label))
      .send(refuse(request, cause), answer);
}

/// Real timers are a little off, each time differently.
Script& resend(Script& s, const Nas& request, Time timer, const std::vector<std::string>& labels) {
  for (size_t i = 0; i < labels.size(); ++i) s.wait(timer + timer / 200 * (i % 2 ? -1 : 2)).send(request, labels[i]);
  return s;
}

Script& allocation(Script& s) { return idle(s).service({5}, "2", "2A").send(allocation_request(pti, 5), "3"); }
Script& modification(Script& s, bool release) { return connected(s).send(modification_request(pti, release), "2"); }

void case_10_2_1(Script& s) {
  const Nas request = activate_dedicated(6, 0, 5);
  idle(s).add(Item::Kind::paging, "1").connect(Cause::mt_access, service_request(), "2").context({5, 6}, "2A");
  s.items.back().nas = {request};
  s.items.back().nas[0].label = "3";
  accepted(s.send(accept(request), "4"), modify(6, 0), "5", "5");
}

void second_pdn(Script& s, int first, uint8_t transaction) {
  const auto step = [&](int offset) { return std::to_string(first + offset); };
  s.wait(2s).service({5}, step(1), step(1) + "A").send(pdn_request(transaction, "APN-1"), step(2));
  accepted(s, activate_default(6, transaction, "APN-1"), step(3), step(4));
  accepted(s, activate_dedicated(7, 0, 6), step(5), step(5)).release(step(6)).wait(2s);
}

void case_10_4_1(Script& s) {
  second_pdn(idle(s), 1, pti);
  s.add(Item::Kind::paging, "8").connect(Cause::mt_access, service_request(), "9").context({5, 6, 7}, "9A");
  accepted(s, deactivate(7, 0), "10", "11");
  accepted(s, activate_dedicated(7, 0, 6), "12", "13");
  accepted(s, deactivate(6, 0), "14", "15");
  refused(s, modify(7, 0), 43, "16", "17");
  accepted(s, deactivate(6, 0), "18", "19", true).release("20");
  second_pdn(s, 21, pti + 1);
  s.add(Item::Kind::paging, "28").connect(Cause::mt_access, service_request(), "29").context({5}, "30");
  refused(refused(s, modify(6, 0), 43, "32", "32A"), modify(7, 0), 43, "32B", "32C").release("33");
  second_pdn(s, 34, pti + 2);
  s.connect(Cause::mo_signalling, tau_request(s.m_tmsi, 0xe0), "42")
      .send(tau_accept(s.m_tmsi + 1, 0x20), "43")
      .send(tau_complete(), "43AA");
  refused(refused(s, modify(6, 0), 43, "43A", "43B"), modify(7, 0), 43, "43C", "43D").release("44");
}

void case_10_5_1(Script& s) {
  const Nas first = activate_default(6, pti, "APN-1");
  const Nas second = activate_dedicated(7, 0, 6);
  idle(s).service({5}, "1A", "1B").send(pdn_request(pti, "APN-1"), "2").reconfigure({first, second}, "3");
  s.send(accept(first), "4").send(accept(second), "4").release("7");
}

void case_10_5_3(Script& s) {
  const Nas request = pdn_request(pti, "APN-1");
  idle(s).service({5}, "1A", "1B").send(request, "2").send(reject(request, 111), "3").release("6");
  accepted(s.wait(2s).service({5}, "8", "9").send(pdn_request(pti + 1, "APN-2"), "9A"),
           activate_default(6, pti + 1, "APN-2"), "9B", "10");
}

void case_10_5_4(Script& s) {
  idle(s)
      .connect(Cause::delay_tolerant, extended_service_request(s.m_tmsi), "2")
      .release("3")
      .items.back()
      .extended_wait = 5;
  s.wait(5100ms).connect(Cause::delay_tolerant, extended_service_request(s.m_tmsi), "5").context({5}, "6");
  accepted(s.send(pdn_request(pti, "APN-1").with("device", "c1"), "7"), activate_default(6, pti, "APN-1"), "8", "9");
}

void case_10_6_1(Script& s) {
  accepted(s.attach().send(pdn_request(2, "APN-1"), "second"), activate_default(6, 2, "APN-1"), "second", "second")
      .wait(1s)
      .release("idle");
  accepted(s.wait(3s).service({5, 6}, "1A", "1B").send(pdn_disconnect(pti, 6), "2"), deactivate(6, pti), "3", "4")
      .release("5A");
}

void case_10_7_2(Script& s) {
  Nas request = modify(5, pti).with("qos", "5b 01 05");
  request["tft"] = hex("36") + reference_tft();
  accepted(allocation(s), request, "4", "5");
}

void case_10_7_5(Script& s) {
  const Nas request = allocation_request(pti + 1, 6);
  accepted(idle(s).service({5}, "2", "2A").send(pdn_request(pti, "APN-1"), "3"), activate_default(6, pti, "APN-1"), "4",
           "5");
  refused(s.wait(1s).send(request, "7").send(reject(request, 43), "8"), activate_dedicated(7, 0, 6), 43, "9", "10");
}

void case_10_8_7(Script& s) {
  resend(modification(s, true), modification_request(pti, true), 8s, {"4", "6", "8", "10"}).wait(11s).lose_radio();
  s.wait(3s)
      .connect(Cause::mo_signalling, tau_request(s.m_tmsi, 0x20), "14")
      .send(tau_accept(s.m_tmsi + 1, 0x20), "15")
      .send(tau_complete(), "16");
}

void case_11_2_5(Script& s) {
  const Nas first = activate_default(6, pti, "sos");
  const Nas second = activate_dedicated(7, 0, 6);
  idle(s)
      .connect(Cause::emergency, service_request(), "1A")
      .context({5}, "1B")
      .send(pdn_request(pti, "").with("type", "14"), "2");
  s.send(authentication_request(1), "3")
      .send(authentication_failure(), "4")
      .send(security_mode_command(0), "5")
      .send(security_mode_complete(), "6");
  accepted(s, deactivate(5, 0), "P2.1", "P2.2")
      .reconfigure({first, second}, "7")
      .send(accept(first), "8")
      .send(accept(second), "P3.1");
  accepted(s.wait(5s).send(pdn_disconnect(pti + 1, 6), "11"), deactivate(6, pti + 1), "12", "13").release("14A");
}

void case_22_6_3(Script& s) {
  const Nas first = allocation_request(pti, 5);
  const Nas second = allocation_request(pti + 1, 5);
  const Nas third = allocation_request(pti + 2, 5);
  s.narrowband = true;
  idle(s).service({5}, "2", "3").send(first, "4").send(reject(first, 111), "5").wait(500ms);
  refused(s, activate_dedicated(7, pti, 5), 47, "7", "8")
      .release("9")
      .wait(2s)
      .service({5}, "11", "12")
      .send(second, "13");
  resend(s, second, 188s, {"15", "17", "19", "21"}).wait(215s).send(third, "25").send(reject(third, 43), "26");
  refused(s.wait(3s), modify(6, 0), 43, "27b1", "27b2");
}

/// The UE gives the opposite answer.
std::function<void(Script&)> turns(const std::string& label) {
  return [label](Script& s) {
    Nas& answer = s.nas(label, up);
    const bool accepts = answer.parts.empty();
    answer.type = static_cast<uint8_t>(answer.type + (accepts ? 1 : -1));
    answer.parts.assign(accepts ? 1 : 0, {"cause", hex("1f")});
  };
}

std::function<void(Script&)> sets(const std::string& label, const char* part, const char* digits) {
  return [=](Script& s) { s.nas(label, up)[part] = hex(digits); };
}

std::function<void(Script&)> delays(const std::string& label, Time delay) {
  return [=](Script& s) { s.item(label).delay = delay; };
}

const Case& find_case(const std::string& id) {
  for (const Case& known : all_cases()) {
    if (known.id == id) return known;
  }
  throw std::out_of_range("no script for case " + id);
}

}  // namespace

Script& idle(Script& script) { return script.attach().wait(1s).release("idle").wait(3s); }
Script& connected(Script& script) {
  return accepted(script.attach(), activate_dedicated(6, 0, 5), "dedicated", "dedicated").wait(2s);
}

const std::vector<Case>& all_cases() {
  static const std::vector<Case> cases{
      {"10.2.1", case_10_2_1, turns("4"), "4", "rejects the dedicated bearer"},
      {"10.3.1", [](Script& s) { accepted(connected(s), modify(6, 0), "1", "2"); }, turns("2"), "2",
       "rejects the modification"},
      {"10.4.1", case_10_4_1, turns("17"), "17", "keeps a dedicated bearer whose default bearer is gone"},
      {"10.5.1", case_10_5_1, sets("2", "type", "12"), "2", "asks for a handover of the PDN"},
      {"10.5.3", case_10_5_3, sets("9A", "apn", ""), "9A", "names no APN"},
      {"10.5.4", case_10_5_4, delays("5", 2s), "4", "comes back 2 s into a wait time of 5 s"},
      {"10.6.1", case_10_6_1, sets("2", "linked", "05"), "2", "names the wrong PDN"},
      {"10.7.1", [](Script& s) { accepted(allocation(s), activate_dedicated(6, pti, 5), "4", "5"); }, turns("5"), "5",
       "rejects the bearer that it asked for"},
      {"10.7.2", case_10_7_2, sets("3", "linked", "06"), "3", "links its request to EBI 6"},
      {"10.7.3",
       [](Script& s) {
         refused(allocation(s).send(reject(allocation_request(pti, 5), 111), "4").wait(500ms),
                 activate_dedicated(6, pti, 5), 47, "5", "6");
       },
       turns("6"), "6", "accepts a bearer with a released PTI"},
      {"10.7.4",
       [](Script& s) {
         resend(allocation(s), allocation_request(pti, 5), 8s, {"5", "7", "9", "11"}).wait(10s).release("end");
       },
       [](Script& s) { s.insert("end", Script().wait(8s).send(allocation_request(pti, 5), "13")); }, "13",
       "sends its request a sixth time"},
      {"10.7.5", case_10_7_5, turns("10"), "10", "keeps the default bearer after #43"},
      {"10.8.1", [](Script& s) { accepted(modification(s, false), activate_dedicated(7, pti, 5), "3", "4"); },
       sets("2", "cause", "58 24"), "2", "gives a cause for a plain modification"},
      {"10.8.2", [](Script& s) { accepted(modification(s, false), modify(6, pti), "3", "4"); }, turns("4"), "4",
       "rejects the modification that it asked for"},
      {"10.8.3",
       [](Script& s) {
         refused(modification(s, false).send(reject(modification_request(pti, false), 111), "3").wait(500ms),
                 activate_dedicated(7, pti, 5), 47, "4", "5");
       },
       turns("5"), "5", "accepts a bearer with a released PTI"},
      {"10.8.4",
       [](Script& s) {
         refused(accepted(modification(s, true), deactivate(6, pti), "3", "4"), modify(6, 0), 43, "5", "6");
       },
       turns("6"), "6", "keeps the released bearer"},
      {"10.8.5",
       [](Script& s) {
         refused(modification(s, false).send(reject(modification_request(pti, false), 43), "3"), modify(6, 0), 43, "4",
                 "5");
       },
       turns("5"), "5", "keeps the bearer after #43"},
      {"10.8.6",
       [](Script& s) {
         refused(accepted(modification(s, false), deactivate(6, 0), "3", "4", true), modify(6, pti), 47, "5", "6");
       },
       sets("6", "cause", "2b"), "6", "rejects with #43, so its PTI is still in use"},
      {"10.8.7", case_10_8_7, delays("6", 6800ms), "6", "resends after 6.8 s"},
      {"11.2.5", case_11_2_5, sets("2", "apn", "28 04 03 736f73"), "2", "names an APN in its emergency request"},
      {"22.6.3", case_22_6_3,
       [](Script& s) { s.insert("25", Script().wait(188s).send(allocation_request(pti + 1, 5), "23")); }, "23",
       "sends its request a sixth time"},
  };
  return cases;
}

Script conforming(const std::string& id, uint32_t subscriber) {
  Script script(subscriber);
  find_case(id).conforming(script);
  return script;
}

Script ciphered(Script script, uint8_t algorithm) {
  script.ciphering = script.integrity = algorithm;
  return script;
}

std::string key_file_for(const Script& script) {
  return fmt::format("imsi,k,opc,algorithm\n{},{},{},{}\n", script.imsi, hex_text(script.usim.k),
                     hex_text(script.usim.op), script.usim.test_algorithm ? "xor" : "milenage");
}

Script faulty(const std::string& id, uint32_t subscriber) {
  Script script = conforming(id, subscriber);
  find_case(id).fault(script);
  return script;
}

}  // namespace nasverdict::generator

#include <set>

#include "support/judge.h"

namespace nasverdict::test {
namespace {

using Edit = std::function<void(Script&)>;

/// One dialogue in a conforming and a faulty form, and one in which the capture cannot tell.
struct Trial {
  std::string monitor;
  Edit passes;
  Edit fails;
  Edit unclear{};  ///< By default, the faulty form on a capture whose clock cannot be trusted.
};

const uint32_t tmsi = Script().m_tmsi;

Script& repeat(Script& s, const Nas& message, int times, Time interval) {
  for (int i = 0; i < times; ++i) s.wait(i == 0 ? Time{20ms} : interval).send(message);
  s.tail = 30s;
  return s;
}

Trial resends(const std::string& monitor, const Nas& request, Time timer, int transmissions = 5) {
  return {monitor, [=](Script& s) { repeat(connected(s), request, transmissions, timer); },
          [=](Script& s) { repeat(connected(s), request, transmissions + 1, timer); },
          [=](Script& s) { repeat(connected(s), request, 2, timer).tail = 1s; }};
}

/// A message of the UE that is right or wrong. If the tap has just lost something, nobody can say.
Trial lone(const std::string& monitor, const Edit& before, const Nas& right, const Nas& wrong) {
  const auto with = [=](const Nas& message) {
    return [=](Script& s) {
      before(s);
      s.send(message);
    };
  };
  return {monitor, with(right), with(wrong), [=](Script& s) {
            before(s);
            s.items.insert(s.items.end() - 1, Script().send(bare(down, 0x61)).items[0])->missed = true;
            s.send(wrong);
          }};
}

Nas changed(Nas message, const std::function<void(Nas&)>& change) {
  change(message);
  return message;
}

/// Attempts that the network never answers; it releases each after `release` if that is given.
Edit attempts(bool attach, const std::vector<Time>& intervals, std::optional<Time> release = std::nullopt) {
  return [=](Script& s) {
    if (!attach) idle(s);
    const Nas request = attach ? attach_request(imsi_identity(s.imsi), pdn_request(1, "")) : tau_request(tmsi, 0x20);
    s.connect(Cause::mo_signalling, request);
    for (const Time interval : intervals) {
      if (release) s.wait(*release).release();
      s.wait(interval - release.value_or(0s)).connect(Cause::mo_signalling, request);
    }
    s.send(attach ? attach_reject(11) : tau_reject(11));
  };
}

Edit congested(Time pause, const Edit& meanwhile = {}, Cause cause = Cause::mo_data) {
  return [=](Script& s) {
    idle(s).connect(Cause::mo_data, service_request()).send(service_reject(22).with("timer", "5f 01 22")).release();
    if (meanwhile) meanwhile(s);
    s.wait(pause).connect(cause, service_request()).context({5});
  };
}

Edit barred(Time pause, const Nas& next, const char* timer = "37 01 a2") {
  return [=](Script& s) {
    s.attach()
        .send(pdn_request(2, "iot"))
        .send(reject(pdn_request(2, "iot"), 26).with("timer", timer))
        .wait(pause)
        .send(next)
        .send(reject(next, 31));
  };
}

std::vector<Trial> trials() {
  const Edit attached = [](Script& s) { connected(s); };
  const Nas modification = modify(6, 0);
  const auto asked = [](const Nas& request) { return [=](Script& s) { connected(s).send(request); }; };
  const Edit bearer_gone = [](Script& s) {
    connected(s).reconfigure({deactivate(6, 0)}).send(accept(deactivate(6, 0))).send(bare(down, 0x61));
  };
  Trial bearer_status = lone("tau-bearer-status", bearer_gone, tau_request(tmsi, 0x20), tau_request(tmsi, 0x60));
  bearer_status.unclear = [=](Script& s) {
    bearer_gone(s);
    s.items.back().missed = true;
    s.release().connect(Cause::mo_signalling, tau_request(tmsi, 0x60));
  };
  const Nas emergency = pdn_request(2, "").with("type", "14");
  const Nas null_integrity = security_mode_command().with("algorithms", "00");
  const auto unanswered = [=](int times, Time tail) {
    return [=](Script& s) { repeat(connected(s), modification, times, 8s).tail = tail; };
  };
  const auto answered = [=](int times) {
    return [=](Script& s) { repeat(connected(s), modification, times, 8s).send(accept(modification)); };
  };
  const Nas transport = changed(bare(up, 0x63), [](Nas& m) { m["cause"] = hex("02 0904"); });

  std::vector<Trial> all{
      resends("T3480", allocation_request(9, 5), 8s),
      resends("T3481", modification_request(9, false), 8s),
      resends("T3482", pdn_request(9, "iot"), 8s),
      resends("T3492", pdn_disconnect(9, 5), 6s),
      resends("T3421", detach_request(tmsi, false), 15s),
      resends("T3450", guti_reallocation(7), 6s),
      resends("T3460", security_mode_command(), 6s),
      resends("T3470", identity_request(), 6s),
      resends("T3485", activate_dedicated(7, 0, 5), 8s),
      resends("T3486", modification, 8s),
      resends("T3489", changed(bare(down, 0xd9), [](Nas& m) { m.pti = 1; }), 4s, 3),
      resends("T3495", deactivate(6, 0), 8s),
      {"T3346", congested(109s), congested(40s)},
      {"T3396", barred(109s, pdn_request(3, "iot")), barred(20s, pdn_request(3, "IOT"))},
      {"no-answer", answered(1), unanswered(1, 400s), unanswered(1, 100s)},
      {"no-answer-to-resends", answered(5), unanswered(5, 30s), unanswered(5, 1s)},
      {"emergency-pdn", [=](Script& s) { connected(s).send(emergency).send(reject(emergency, 31)); },
       [=](Script& s) { repeat(connected(s), emergency, 2, 8s); }},
      lone(
          "pti-request", [](Script& s) { connected(s).send(pdn_request(9, "iot")).send(bare(down, 0x61)); },
          allocation_request(10, 5), allocation_request(9, 5)),
      lone("bearer-answer", asked(modification), accept(modification), accept(modify(5, 0))),
      bearer_status,
      lone(
          "nas-unprotected", [](Script& s) { connected(s).send(bare(down, 0x61)); }, transport,
          changed(transport, [](Nas& m) { m.header = 0; })),
      lone(
          "nas-unciphered", [](Script& s) { connected(s).send(bare(down, 0x61)); }, transport,
          changed(transport, [](Nas& m) { m.header = 1; })),
      lone(
          "nas-mac", [](Script& s) { connected(s).send(bare(down, 0x61)); }, transport,
          changed(transport, [](Nas& m) { m.bad_mac = true; })),
      lone("nas-count", attached, transport, changed(transport, [](Nas& m) { m.count_step = -1; })),
      lone("pti-unknown", asked(modify(6, 77)), refuse(modification, 47), accept(modification)),
      lone("ebi-unknown", asked(modify(9, 0)), refuse(modify(9, 0), 43), accept(modify(9, 0))),
      lone("nas-eia0", asked(null_integrity), bare(up, 0x5f, 24), security_mode_complete()),
  };
  const auto find = [&](std::string_view id) -> Trial& {
    return *std::find_if(all.begin(), all.end(), [&](const Trial& t) { return t.monitor == id; });
  };
  find("nas-mac").unclear = [=](Script& s) {
    connected(s).send(changed(transport, [](Nas& m) { m.bad_mac = true, m.count_step = 2; }));
  };
  // Here the gap shows in the same frame as the message: a lost release could explain it.
  for (const char* id : {"nas-count", "pti-unknown", "ebi-unknown"}) {
    find(id).unclear = [fails = find(id).fails](Script& s) {
      fails(s);
      s.items.back().delay = 0ms;
      s.items.insert(s.items.end() - 1, Script().send(bare(down, 0x61)).items[0])->missed = true;
    };
  }
  for (const bool attach : {true, false}) {
    const std::string kind = attach ? "attach" : "tau";
    const std::string timer = attach ? "T3410" : "T3430";
    all.push_back({timer, attempts(attach, {25s}), attempts(attach, {15s})});
    all.push_back({timer + "-stop", attempts(attach, {15s}, 5s), attempts(attach, {25s}, 5s)});
    all.push_back({"T3411-" + kind, attempts(attach, {15s}, 5s), attempts(attach, {12s}, 5s)});
    all.push_back(
        {"T3402-" + kind, attempts(attach, {25s, 25s, 25s, 25s, 735s}), attempts(attach, {25s, 25s, 25s, 25s, 25s})});
  }
  return all;
}

Capture record(const Edit& edit) {
  Script script;
  edit(script);
  return s1_capture(script, {.acknowledge = true});
}

Judged monitor(const Capture& capture) { return judge(capture, {.keys = key_file_for(Script())}); }
Judged monitor(const Edit& edit) { return monitor(record(edit)); }

}  // namespace

TEST_CASE("every monitor has a dialogue that passes, one that fails and one that it cannot judge") {
  std::set<std::string> tried;
  for (const Trial& trial : trials()) {
    INFO(trial.monitor);
    tried.insert(trial.monitor);
    const Judged good = monitor(trial.passes);
    CHECK(good.count(trial.monitor, Verdict::pass) >= 1);
    CHECK(good.count(trial.monitor, Verdict::fail) == 0);
    CHECK(monitor(trial.fails).count(trial.monitor, Verdict::fail) == 1);

    Capture unclear = record(trial.unclear ? trial.unclear : trial.fails);
    for (size_t i = 0; i < unclear.size() && !trial.unclear; ++i) unclear[i].time = {};
    const Judged open = monitor(unclear);
    CHECK(open.count(trial.monitor, Verdict::inconclusive) >= 1);
    CHECK(open.count(trial.monitor, Verdict::fail) == 0);
  }
  for (const auto& rule : setup_for({}).rules.rules) {
    INFO(rule->id);
    CHECK(tried.contains(rule->id));
    CHECK(rule->source.starts_with("TS 24.301"));
    CHECK_FALSE(rule->can_be_wrong.empty());
  }
}

TEST_CASE("the monitors stay quiet on every conforming run") {
  for (const Case& known : all_cases()) {
    const Script script = conforming(known.id);
    for (const Capture& capture : {s1_capture(script), modem_log(script), mac_capture(script), nas_log(script),
                                   modem_log(script, {.rrc = false, .plain_copies = true})}) {
      const Judged judged = monitor(capture);
      INFO(known.id << ": " << judged.reasons());
      CHECK(judged.verdict == Verdict::pass);
    }
  }
}

TEST_CASE("any one set of timers is right where the mode is unknown, but not a mixture") {
  const auto intervals = [](const std::vector<Time>& delays) {
    Script script;
    connected(script).send(allocation_request(9, 5));
    for (const Time delay : delays) script.wait(delay).send(allocation_request(9, 5));
    return script;
  };
  for (const Time timer : {8s, 16s, 188s}) CHECK(judge(s1_capture(intervals({timer, timer}))).verdict == Verdict::pass);
  CHECK(judge(s1_capture(intervals({8s, 16s}))).verdict == Verdict::fail);
  CHECK(judge(s1_capture(intervals({12s}))).verdict == Verdict::fail);
  CHECK(judge(modem_log(intervals({188s}))).verdict == Verdict::fail);  // Wideband RRC rules NB-S1 out.
}

TEST_CASE("a UE that stops resending fails only if its first transmission was seen") {
  Script script;
  repeat(connected(script), allocation_request(9, 5), 3, 8s);
  Capture capture = s1_capture(script);
  CHECK(judge(capture).verdict == Verdict::fail);
  capture.erase(capture.begin(), capture.begin() + frame_of(capture, "dedicated"));
  CHECK(judge(capture).verdict == Verdict::pass);
}

TEST_CASE("T3346 honours its exceptions") {
  const auto verdict = [](const Edit& edit) { return monitor(edit).verdict; };
  CHECK(verdict(congested(40s, [](Script& s) { s.add(Item::Kind::paging); })) == Verdict::pass);
  for (const Cause cause : {Cause::emergency, Cause::high_priority, Cause::mt_access})
    CHECK(verdict(congested(40s, {}, cause)) == Verdict::pass);
  CHECK(verdict([](Script& s) {
          congested(200s, [](Script& t) { t.connect(Cause::mo_signalling, detach_request(tmsi, true)).release(); })(s);
        }) == Verdict::pass);

  const auto low_priority = [](const char* device) {
    return [=](Script& s) {
      idle(s)
          .connect(Cause::delay_tolerant, extended_service_request(tmsi))
          .send(service_reject(22).with("timer", "5f 01 22"))
          .release();
      s.wait(5s).connect(Cause::mo_data, extended_service_request(tmsi).with("device", device));
    };
  };
  CHECK(verdict(low_priority("d0")) == Verdict::pass);
  CHECK(verdict(low_priority("d1")) == Verdict::fail);

  Script script;
  congested(40s)(script);
  CHECK(judge(nas_log(script)).count("T3346", Verdict::inconclusive) == 1);  // It cannot show paging.
}

TEST_CASE("an extended wait time starts T3346 only for a low-priority UE") {
  CHECK(judge(modem_log(faulty("10.5.4"))).count("T3346", Verdict::fail) == 1);
  Script normal = faulty("10.5.4");
  normal.nas("2", up)["device"] = {};
  normal.item("2").cause = Cause::mo_data;
  CHECK(judge(modem_log(normal)).verdict == Verdict::pass);
}

TEST_CASE("T3396 bars one APN, and honours its exceptions") {
  const auto verdict = [](const Edit& edit) { return monitor(edit).verdict; };
  CHECK(verdict(barred(20s, pdn_request(3, "other"))) == Verdict::pass);
  CHECK(verdict(barred(20s, pdn_request(3, "").with("type", "14"))) == Verdict::pass);
  CHECK(verdict(barred(20s, allocation_request(3, 5))) == Verdict::pass);
  CHECK(verdict(barred(20s, pdn_request(3, "iot"), "37 01 a0")) == Verdict::pass);
  CHECK(verdict(barred(5h, pdn_request(3, "iot"), "37 01 e0")) == Verdict::fail);

  const auto after_allocation = [](const Edit& then) {
    return [=](Script& s) {
      then(connected(s)
               .send(allocation_request(2, 5))
               .send(reject(allocation_request(2, 5), 26).with("timer", "37 01 a2")));
    };
  };
  CHECK(verdict(after_allocation([](Script& s) { s.send(modification_request(3, false)); })) == Verdict::fail);
  CHECK(verdict(after_allocation([](Script& s) { s.send(modification_request(3, true)); })) == Verdict::pass);
  CHECK(verdict(after_allocation([](Script& s) {
          s.send(modify(6, 0)).send(accept(modify(6, 0))).send(allocation_request(3, 5));
        })) == Verdict::pass);
}

TEST_CASE("the network's departures are no part of the UE's verdict") {
  const Judged judged =
      monitor([](Script& s) { repeat(connected(s), identity_request(), 2, 2s).send(identity_response(s.imsi)); });
  CHECK(judged.count("T3470", Verdict::fail) == 1);
  CHECK(judged.verdict == Verdict::pass);
}

TEST_CASE("null integrity is right in an emergency") {
  Script script = conforming("11.2.5");
  script.nas("5", down)["algorithms"] = hex("00");
  CHECK(judge(s1_capture(script)).verdict == Verdict::pass);
  CHECK(judge(s1_capture(script), {"11.2.5"}).outcome() == "pass");
}

TEST_CASE("a capture of one direction blames nobody") {
  Script script = conforming("10.4.1");
  script.tail = 1000s;
  for (const Direction kept : {up, down}) {
    std::vector<S1Message> messages = s1ap_messages(script, {});
    std::erase_if(messages, [&](const S1Message& m) { return m.direction != kept; });
    CHECK(judge(s1_capture(messages, 1100s)).verdict == Verdict::pass);
  }
}

}  // namespace nasverdict::test

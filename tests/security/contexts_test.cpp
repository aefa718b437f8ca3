// COUNTs and security contexts as a capture shows them, and what an authentication says of the keys.
#include "core/text.h"
#include "ue/heard.h"

namespace nasverdict::test {
namespace {

using security::KeyFacts;
using security::MacCheck;
using security::Sequence;

std::string kasme_file(const Script& script) { return "kasme\n" + hex_text(play(script).back().kasme); }

KeyFacts facts_with(const Script& script, const std::string& keys, std::string_view label = "challenge") {
  const std::optional<KeyFacts> facts = Heard(s1_capture(script), keys)[label].keys;
  REQUIRE(facts);
  return facts.value_or(KeyFacts{});
}

}  // namespace

TEST_CASE("five bits of a sequence number say nothing of the three above them") {
  for (uint32_t start = 0; start < 512; ++start) {
    security::NasCount count;
    const auto take = [&](uint32_t value, uint8_t bits) {
      return count.take({static_cast<uint8_t>(value & ((1U << bits) - 1)), bits}, std::nullopt);
    };
    const std::vector seen{take(start, 5), take(start + 1, 8), take(start + 2, 5), take(start + 2, 5),
                           take(start + 35, 8)};
    REQUIRE(seen == std::vector{Sequence::first, Sequence::next, Sequence::next, Sequence::repeated, Sequence::jump});
  }
}

TEST_CASE("a capture that starts with a SERVICE REQUEST has no gap at any COUNT") {
  for (int step = 0; step < 256; step += 29) {
    const Script script = script_of("registered\nx: ue SERVICE REQUEST count=" + std::to_string(step) +
                                    "\nbearers\ny: ue PDN CONNECTIVITY REQUEST apn=internet");
    CHECK(Heard(starting_at(s1_capture(script), "x"))["y"].protection.sequence == Sequence::next);
  }
}

TEST_CASE("a given KASME is found at any COUNT, in each direction") {
  for (const auto& [uplink, downlink] : {std::pair{20'000, 300}, {300, 20'000}, {3'000'000, 70'000}}) {
    const Script script =
        ciphered(script_of("registered\nx: ue TRACKING AREA UPDATE REQUEST count=" + std::to_string(uplink) +
                           "\ny: network TRACKING AREA UPDATE ACCEPT count=" + std::to_string(downlink) +
                           "\nue TRACKING AREA UPDATE COMPLETE"),
                 2);
    const Heard heard(starting_at(s1_capture(script), "x"), kasme_file(script));
    CHECK(heard.unreadable() == 0);
    CHECK(heard.diagnostics.counts.macs_verified == 3);
    CHECK(heard["y"].protection.count == static_cast<uint32_t>(downlink) + 2);
  }
}

TEST_CASE("a failed MAC on an initial message is bad only if the next COUNT verifies") {
  const auto hear = [](const std::string& departure) {
    const Script script =
        script_of("registered\nx: ue SERVICE REQUEST " + departure + "\nbearers\ny: ue PDN CONNECTIVITY REQUEST");
    return Heard(s1_capture(script), key_file_for(script));
  };
  // A UE that comes back from another area, at a COUNT whose five low bits happen to be the next.
  for (const char* away : {"count=288", "count=6400"}) {
    const Heard back = hear(away);
    CHECK(back.count(Anomaly::bad_mac) == 0);
    CHECK(back["y"].protection.mac == MacCheck::good);
  }
  const Heard faulty = hear("mac=bad");
  CHECK(faulty["x"].protection.mac == MacCheck::doubtful);
  CHECK(faulty["y"].protection.earlier_bad_mac.number == faulty["x"].frame);
}

TEST_CASE("an initial message may repeat its COUNT only if the one before was not served") {
  const auto sequence_after = [](const std::string& between) {
    const Script script =
        script_of("registered\nue SERVICE REQUEST\n" + between + "\nx: +6s ue SERVICE REQUEST count=-1");
    return Heard(s1_capture(script), key_file_for(script))["x"].protection.sequence;
  };
  CHECK(sequence_after("idle") == Sequence::late);
  CHECK(sequence_after("bearers\nrelease") == Sequence::repeated);
}

TEST_CASE("a SECURITY MODE COMMAND changes the context only when the UE takes it") {
  for (const uint8_t before : std::initializer_list<uint8_t>{0, 2}) {
    for (const bool new_key : {false, true}) {
      for (const bool rejected : {false, true}) {
        Script script = ciphered(Script(), before);
        script.attach();
        if (new_key) script.send(authentication_request(1)).send(authentication_response());
        script.send(security_mode_command(new_key ? 1 : 0).with("algorithms", before == 0 ? "22" : "02"));
        script.send(rejected ? bare(up, 0x5f, 23) : security_mode_complete());
        script.send(modify(5, 0), "x").send(accept(modify(5, 0)));
        INFO("EEA" << int{before} << (new_key ? ", new key" : "") << (rejected ? ", rejected" : ""));

        const Heard with_keys(s1_capture(script), key_file_for(script));
        CHECK(with_keys.unreadable() + with_keys.discards() + with_keys.uncertainties.size() == 0);
        const Heard without(s1_capture(script));
        CHECK((without["x"].id == MessageId::modify_request) == (rejected == (before == 0)));
        CHECK(without.count(Anomaly::malformed_nas) + without.count(Anomaly::sequence_gap) == 0);
      }
    }
  }
}

TEST_CASE("a command with a spoilt MAC, or a lost answer to it, does not lose the keys") {
  for (const char* lines : {"network SECURITY MODE COMMAND mac=bad\n"
                            "network SECURITY MODE COMMAND\nue SECURITY MODE COMPLETE",
                            "network SECURITY MODE COMMAND\nue SECURITY MODE COMPLETE missed=yes"}) {
    const Script script = ciphered(script_of(std::string("ue ATTACH REQUEST\nnetwork AUTHENTICATION REQUEST\n"
                                                         "ue AUTHENTICATION RESPONSE\n") +
                                             lines + "\naccept-attach"),
                                   2);
    const Heard heard(s1_capture(script), key_file_for(script));
    CHECK(heard.unreadable() + heard.count(Anomaly::wrong_key) == 0);
  }
}

TEST_CASE("the keys fit in a network whose MNC has three digits") {
  const Script script = ciphered(script_of("cell I\nattach"), 2);
  CHECK(Heard(s1_capture(script), key_file_for(script)).unreadable() == 0);
}

TEST_CASE("a mapped context is named as the reason why NAS is unreadable") {
  Script script =
      ciphered(script_of("registered\nx: ue TRACKING AREA UPDATE REQUEST nas_key_set_identifier=9\naccept-update"), 2);
  const Heard heard(starting_at(s1_capture(script), "x"), key_file_for(script));
  CHECK(heard.count(Anomaly::mapped_context) == 2);
  CHECK(heard.count(Anomaly::ciphered_nas) == 0);
  CHECK(heard.uncertainties.at(0) == ue::Uncertainty::Kind::mapped_context);
}

TEST_CASE("AUTN tells how the key file differs from the network's record") {
  const Script script = script_of("attach");
  const std::string k = hex_text(script.usim.k);
  const std::string opc = hex_text(script.usim.op);
  const std::string row = "\n" + script.imsi + ",";
  const std::string other = "\n001019999999999,";
  const std::string wrong(32, '1');
  using enum KeyFacts::Autn;
  CHECK(facts_with(script, key_file_for(script)).autn == fits);
  CHECK(facts_with(script, key_file_for(script)).network_sqn == 33);
  CHECK(facts_with(script, "imsi,k,op" + row + k + "," + opc).autn == fits_if_op_and_opc_swapped);
  CHECK(facts_with(script, "imsi,k,opc" + row + wrong + "," + opc).autn == does_not_fit);
  CHECK(facts_with(script, "imsi,k,opc" + other + wrong + "," + opc).autn == no_row);
  CHECK(facts_with(script, "imsi,k,opc" + row + wrong + "," + opc + other + k + "," + opc).other_row ==
        make_imsi("001019999999999"));
  Script test_usim = script;
  test_usim.usim.test_algorithm = true;
  CHECK(facts_with(test_usim, key_file_for(script)).autn == fits_other_algorithm);
}

TEST_CASE("an AUTN counts as forged only once the key is proved") {
  const Script first =
      script_of("ue ATTACH REQUEST\nx: network AUTHENTICATION REQUEST forged=yes\ny: ue AUTHENTICATION RESPONSE");
  CHECK_FALSE(facts_with(first, key_file_for(first), "x").key_is_proven);
  CHECK(facts_with(first, key_file_for(first), "y").key_is_proven);

  const Script later = script_of("attach\nx: network AUTHENTICATION REQUEST forged=yes");
  CHECK(facts_with(later, key_file_for(later), "x").autn == KeyFacts::Autn::does_not_fit);
  CHECK(facts_with(later, key_file_for(later), "x").key_is_proven);

  const Script wrong_res =
      script_of("ue ATTACH REQUEST\nnetwork AUTHENTICATION REQUEST\ny: ue AUTHENTICATION RESPONSE forged=yes");
  CHECK(facts_with(wrong_res, key_file_for(wrong_res), "y").res_fits == false);
}

TEST_CASE("AUTS gives the USIM's sequence number") {
  // TS 34.108 8.1.2: AUTS is SQN xor AK and then MAC-S, all cut from K xor RAND, here with K all zeros.
  const security::Usim usim{{}, {}, true, true};
  const Buffer rand = hex("000102030405060708090a0b0c0d0e0f");
  CHECK(security::sqn_in_auts(usim, rand, hex("030405061528 0001020316250607")) == 0x1220);
  CHECK_FALSE(security::sqn_in_auts(usim, rand, hex("030405061528 0001020316250606")));
}

}  // namespace nasverdict::test

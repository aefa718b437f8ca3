// 5G keys, concealed identities, and following a UE on N2.
#include "core/text.h"
#include "generator/nas_5gs.h"
#include "generator/ngap.h"
#include "security/key_derivation_5gs.h"
#include "security/suci.h"
#include "ue/heard.h"

namespace nasverdict::test {
namespace {

template <typename Key>
Key key_from(std::string_view digits) {
  Key key{};
  std::ranges::copy(hex(digits), key.begin());
  return key;
}

// TS 33.501 C.4.3 and C.4.4: the IMSI 274 012 001002086 under each profile.
constexpr std::string_view annex_imsi = "274012001002086";
constexpr uint32_t annex_plmn = 0x722410;
struct SuciExample {
  uint8_t scheme;
  std::string_view private_key;
  std::string_view output;
};
constexpr std::array<SuciExample, 2> suci_examples{{
    {1, "c53c22208b61860b06c62e5406a7b330c2b577aa5558981510d128247d38bd1d",
     "b2e92f836055a255837debf850b528997ce0201cb82adfe4be1f587d07d8457d cb02352410 cddd9e730ef3fa87"},
    {2, "f1ab1074477ebcc7f554ea1c5fc368b1616730155e0041ac447d6301975fecda",
     "039aab8376597021e855679a9778ea0b67396e68c66df32c0f41e9acca2da9b9d1 46a33fc271 6ac7dae96aa30a4d"},
}};

Script registered_with_concealed_suci(const SuciExample& example) {
  Script script = ciphered(Script(), 2);
  script.imsi = annex_imsi;
  fivegs::registered(script);
  script.nas("register", up)["identity"] = fivegs::concealed_suci(annex_plmn, example.scheme, hex(example.output));
  return script;
}

Script with_session_and_service(Script script, bool eap = false) {
  fivegs::establish(fivegs::registered(script, eap), 1, 1).release().wait(2s);
  script.connect(Cause::mo_data, fivegs::with_container(fivegs::service_request(script.m_tmsi)), "service");
  script.send(fivegs::service_accept(), "served");
  return script;
}

}  // namespace

TEST_CASE("5G AKA gives the keys with which an OAI core and UERANSIM protected a registration") {
  const security::Usim usim{key_from<security::Key128>("0c0a34601d4f07677303652c0462535b"),
                            key_from<security::Key128>("63bfa50ee6523365ff14c1f45f88737d")};
  const Buffer rand = hex("2fc2c09431316e32d4ec58725193cd32");
  const auto result =
      authenticate(usim, rand, hex("9210bf059ac280004a2f8541d6b44842")).value_or(security::Authentication{});
  const std::string network = security::serving_network_name(Plmn{plmn_from_digits("20895")});
  CHECK(network == "5G:mnc095.mcc208.3gppnetwork.org");
  CHECK(hex_text(derive_res_star(result, network, rand)) == "6d6d252a54ad18d1fc6976a616dc29e7");
  const Key256 kseaf = security::derive_kseaf(derive_kausf(result, network), network);
  const Key256 kamf = security::derive_kamf(kseaf, make_imsi("208950000000031"), hex("0000"));
  CHECK(hex_text(algorithm_key(kamf, security::KeyUse::nas_integrity, 1, System::fivegs)) ==
        "9b4bef363cd945ab2251b8de43f4e448");
}

TEST_CASE("EAP-AKA' gives the EMSK of the first test vector of RFC 5448") {
  security::Authentication result;
  result.ck = key_from<security::Key128>("5349fbe098649f948f5d2e973a81c00f");
  result.ik = key_from<security::Key128>("9744871ad32bf9bbd1dd5ce54e3e2e5a");
  result.concealed_sqn = key_from<std::array<uint8_t, 6>>("bb52e91c747a");
  CHECK(hex_text(derive_eap_kausf(result, "WLAN", "0555444333222111")) ==
        "f861703cd775590e16c7679ea3874ada866311de290764d760cf76df647ea01c");
}

TEST_CASE("5GS NAS is deciphered and verified with every algorithm and both methods") {
  for (uint8_t algorithm = 0; algorithm <= 3; ++algorithm) {
    if (!security::is_supported(algorithm)) continue;
    for (const bool eap : {false, true}) {
      INFO("NEA" << int{algorithm} << (eap ? " with EAP" : ""));
      Script script;
      script.ciphering = algorithm;
      script.integrity = std::max<uint8_t>(algorithm, 1);
      script.usim.test_algorithm = algorithm == 3;
      script = with_session_and_service(script, eap);
      const Heard heard(n2_capture(script), key_file_for(script));
      CHECK(heard.unreadable() + heard.discards() == 0);
      CHECK(heard.diagnostics.counts.macs_verified == heard.nas.size() - 3);
      CHECK(heard.diagnostics.counts.ues == 1);
      CHECK(heard["response"].keys.value_or(security::KeyFacts{}).res_fits == true);
      CHECK(heard["session accept"].inner == MessageId::session_establishment_accept);
      CHECK(heard["service"].octets == fivegs::service_request(script.m_tmsi).encode());
    }
  }
}

TEST_CASE("without keys an initial message is read as far as its cleartext IEs go") {
  const Script script = with_session_and_service(ciphered(Script(), 2));
  const Heard heard(n2_capture(script));
  CHECK(heard["service"].id == MessageId::service_request_5gs);
  CHECK(heard["service"].hides_ies);
  CHECK(heard["served"].protection.status == security::NasStatus::ciphered);

  const Heard midway(starting_at(n2_capture(script), "service"), "kamf\n" + hex_text(play(script).back().kasme));
  CHECK_FALSE(midway["service"].hides_ies);
  CHECK(midway["served"].id == MessageId::service_accept_5gs);
}

TEST_CASE("a concealed SUCI is opened with the home network key, and with no other") {
  for (const SuciExample& example : suci_examples) {
    const Capture capture = n2_capture(registered_with_concealed_suci(example));
    const std::string wrong = "home_network_key\n" + std::string(64, '1');
    CHECK(Heard(capture, wrong + "\n" + std::string(example.private_key))["register"].ue.imsi == make_imsi(annex_imsi));
    CHECK(Heard(capture, wrong)["register"].ue.imsi == Imsi::none);
  }
}

TEST_CASE("without the home network key, the MAC tells which owner of a shared key has registered") {
  const Script script = registered_with_concealed_suci(suci_examples[0]);
  const Heard heard(n2_capture(script), key_file_for(Script(1)) + key_file_for(script) + key_file_for(Script(2)));
  CHECK(heard["response"].ue.imsi == Imsi::none);
  CHECK(heard["registered"].ue.imsi == make_imsi(annex_imsi));
  CHECK(heard.unreadable() == 0);
}

TEST_CASE("a UE is followed by a repeated SUCI, by its new 5G-GUTI and through handover") {
  Script retry = registered_with_concealed_suci(suci_examples[0]);
  retry.insert("register", Script().connect(Cause::mo_signalling, retry.nas("register", up)).release());
  CHECK(Heard(n2_capture(retry)).diagnostics.counts.ues == 1);

  Script script;
  fivegs::registered(script).add(Item::Kind::x2_handover).add(Item::Kind::s1_handover);
  script.send(fivegs::configuration_update(0xc0ffee00)).send(fivegs::configuration_update_complete()).release();
  script.add(Item::Kind::paging)
      .connect(Cause::mt_access, fivegs::with_container(fivegs::service_request(0xc0ffee00)), "x");
  const Heard heard(n2_capture(script));
  CHECK(heard.diagnostics.counts.ues == 1);
  CHECK(heard["x"].ue.imsi == make_imsi(script.imsi));
}

TEST_CASE("one subscriber in LTE and 5G is one UE with two security contexts") {
  Script lte = ciphered(script_of("registered\n+10s paged-service\nx: network EMM INFORMATION"), 2);
  Script nr = with_session_and_service(ciphered(Script(), 2));
  nr.start = 3s;
  const Heard heard(merged(s1_capture(lte), n2_capture(nr)), key_file_for(lte));
  CHECK(heard.unreadable() + heard.count(Anomaly::sequence_gap) == 0);
  CHECK(heard["served"].ue.number == heard["x"].ue.number);
}

TEST_CASE("5GS has its own list of messages that may come unprotected") {
  const auto discarded = [](const Nas& reply) {
    Script script;
    script.connect(Cause::mo_signalling, fivegs::registration_request(fivegs::suci(script.imsi))).send(reply, "x");
    return Heard(n2_capture(script))["x"].discarded;
  };
  CHECK(discarded(fivegs::identity_request(1)).empty());
  CHECK(discarded(fivegs::identity_request(3)) == "unprotected");
  CHECK(discarded(fivegs::registration_reject(25)).empty());
  CHECK(discarded(fivegs::registration_reject(76)) == "unprotected");
  CHECK(discarded(fivegs::registration_accept(1)) == "unprotected");
}

}  // namespace nasverdict::test

#include "core/text.h"
#include "core/text_file.h"
#include "security/key_file.h"
#include "ue/heard.h"

namespace nasverdict::test {
namespace {

using Catch::Contains;
using namespace security;

Key128 key(std::string_view digits) {
  Key128 octets{};
  std::ranges::copy(hex(digits), octets.begin());
  return octets;
}

std::string ciphertext(uint8_t algorithm, std::string_view with, const Input& input, std::string_view plain) {
  Buffer data = hex(plain);
  cipher(algorithm, key(with), input, data);
  return hex_text(data);
}

const std::string k = "465b5ce8b199b49faa5f0a2ee238a6bc";
const std::string opc = "cd63cb71954a9f4e48a5994e37a02baf";

bool deciphers(const std::string& file) {
  static const Capture capture = s1_capture(ciphered(conforming("10.7.2"), 2));
  return judge(capture, {.cases = "10.7.2", .keys = decode_text(file)}).outcome() == "pass";
}

}  // namespace

TEST_CASE("Milenage gives test set 1 of TS 35.208, from OP and from OPc") {
  const Buffer rand = hex("23553cbe9637a89d218ae64dae47bf35");
  Buffer autn = hex("55f328b43577 b9b9 4a9ffac354dfafb3");
  for (const Usim& usim : {Usim{key(k), key(opc)}, Usim{key(k), key("cdc202d5123e20f62b6d676ac72cb318"), false}}) {
    const Authentication result = authenticate(usim, rand, autn).value_or(Authentication{});
    CHECK(hex_text(result.ck) == "b40ba9a3c58b2a05bbf0d987b21bf8cb");
    CHECK(hex_text(result.ik) == "f769bcd751044604127672711c6d3441");
  }
  autn.back() ^= 1;
  CHECK_FALSE(authenticate({key(k), key(opc)}, rand, autn));
}

TEST_CASE("the test USIM follows TS 34.108 8.1.2 for the default key and RAND") {
  const Usim usim{key("000102030405060708090a0b0c0d0e0f"), {}, true, true};
  const auto result =
      authenticate(usim, hex("a3de0c6d363e30c364a4078f1bf8d577"), hex("6e323b36c46c8000a3df0e6e323bb6c4"));
  CHECK(hex_text(result.value_or(Authentication{}).ck) == "df0e6e323b36c46cad0d8417f5db78a3");
}

TEST_CASE("key derivation gives what srsRAN 23.04 derived from its example key") {
  const Usim usim{key("00112233445566778899aabbccddeeff"), key("63bfa50ee6523365ff14c1f45f88737d")};
  const auto result =
      authenticate(usim, hex("947fbaf0f7613050f451c889f7ec2e41"), hex("209942876d348000c983430f0e0c82ec"));
  const Key256 kasme = derive_kasme(result.value_or(Authentication{}), plmn_from_digits("00101"));
  CHECK(hex_text(kasme) == "80dc90be69411b6d0cce96ab730ff8f7ff6f4ad96a96f0cdeb9ef580fe46e4fa");
  CHECK(hex_text(algorithm_key(kasme, KeyUse::nas_ciphering, 2)) == "a32cc9d1a518939cfa06cb57cab04967");
  CHECK(hex_text(algorithm_key(derive_enb_key(kasme, 2), KeyUse::rrc_integrity, 2)) ==
        "6d07aab48b9f35377537b8b824fe1ab5");
}

TEST_CASE("the algorithms give the test data of TS 33.401 annex C and of the ZUC specification") {
  const char* const annex_key = "d3c5d592327fb11c4035c6680af8c6d1";
  const char* const plain = "981ba6824c1bfb1ab485472029b71d808ce33e2cc3c0b5fc1f3de8a6dc66b1";
  CHECK(ciphertext(2, annex_key, {0x398a59b4, 0x15, down}, plain) ==
        "e9fed8a63d155304d71df20bf3e82214b20ed7dad2f233dc3c22d7bdeeed8e");
  CHECK(mac(2, key(annex_key), {0x398a59b4, 0x1a, down}, hex("484583d5afe082ae")) == 0xb93787e6);
  if (!is_supported(1)) return;
  CHECK(ciphertext(1, annex_key, {0x398a59b4, 0x15, down}, plain) ==
        "5d5bfe75eb04f68ce0a12377ea00b37d47c6a0ba06309155086a859c4341b3");
  CHECK(mac(1, key("2bd6459f82c5b300952c49104881ff48"), {0x38a6f056, 0x1f, up}, hex("3332346263393861373479")) ==
        0x731f1165);
  CHECK(ciphertext(3, "173d14ba5003731d7a60049470f00a29", {0x66035492, 0xf, up},
                   "6cf65340735552ab0c9752fa6f9025fe0bd675d9005875b2") ==
        "a6c85fc66afb8533aafc2518dfe784940ee1e4b030238cc8");
  // No published EIA3 message is a whole number of octets; this MAC is srsRAN's.
  CHECK(mac(3, key("072d7d8cd14d7fdcf18ef8e57270c169"), {0, 0, down}, hex("00075d330002f070")) == 0xb94b3d72);
}

TEST_CASE("NAS and RRC are deciphered and verified with every algorithm and both USIMs") {
  for (uint8_t algorithm = 1; algorithm <= 3; ++algorithm) {
    if (!is_supported(algorithm)) continue;
    Script script = ciphered(conforming("11.2.5"), algorithm);  // Its failed authentication must not change the keys.
    script.usim.test_algorithm = algorithm == 1;
    for (const Capture& capture : {s1_capture(script), modem_log(script), mac_capture(script)}) {
      const Judged judged = judge(capture, {.cases = "11.2.5", .keys = key_file_for(script)});
      CHECK(judged.plain() == plain_messages(script));
      CHECK(judged.diagnostics.counts.macs_verified == plain_messages(script).size() - 3);
      CHECK(judged.outcome() == "pass");
    }
    CHECK(judge(mac_capture(script), {"11.2.5"}).count(Anomaly::ciphered_rrc) > 0);
  }
}

TEST_CASE("COUNT is followed through overflow, gaps and a new authentication") {
  Script script = ciphered(Script(), 2);
  connected(script);
  for (int i = 0; i < 600; ++i) script.send(modify(6, 0)).send(accept(modify(6, 0)));
  script.release().service({5}).secure(1).send(modify(6, 0), "last").send(accept(modify(6, 0)));
  const Request request{.keys = key_file_for(script)};
  CHECK(judge(s1_capture(script), request).plain() == plain_messages(script));
  CHECK(judge(mac_capture(script), request).plain() == plain_messages(script));

  for (size_t i = 100; i < 700; ++i) script.items[i].missed = true;  // More than one wrap.
  const Judged judged = judge(s1_capture(script), request);
  CHECK(judged.plain().size() == plain_messages(script).size() - 600);
  CHECK(judged.verdict == Verdict::pass);
}

TEST_CASE("the ESM container of a control plane service request is deciphered and judged") {
  Script script = ciphered(Script(), 2);
  idle(script).connect(Cause::mo_data, control_plane_service_request(allocation_request(0, 5)));
  const Judged judged = judge(s1_capture(script), {.keys = key_file_for(script)});
  CHECK(judged.plain() == plain_messages(script));
  CHECK(judged.count("pti-request", Verdict::fail) == 1);
  CHECK(judge(s1_capture(script)).nas.back().status == NasStatus::ciphered);
}

TEST_CASE("a wrong key is reported as that, and fails no UE") {
  for (const uint8_t ciphering : std::initializer_list<uint8_t>{0, 2}) {
    Script script = conforming("10.7.2");
    script.ciphering = ciphering;
    Script other = script;
    other.usim.k[0] ^= 1;
    const Judged monitors = judge(s1_capture(script), {.keys = key_file_for(other)});
    CHECK(monitors.count(Anomaly::wrong_key) == 1);
    CHECK(monitors.verdict != Verdict::fail);
    const Judged judged = judge(s1_capture(script), {.cases = "10.7.2", .keys = key_file_for(other)});
    CHECK_THAT(judged.reasons(), Contains(ciphering == 0 ? "every check was seen" : "is wrong"));
  }
}

TEST_CASE("a damaged AUTN does not make the UE's own key a wrong one") {
  const Script script = ciphered(conforming("10.7.2"), 2);
  const Buffer challenge = plain_messages(script).at(1);
  Capture capture = s1_capture(script);
  size_t damaged = 0;
  for (Packet& packet : capture) {
    const auto found = std::search(packet.data.begin(), packet.data.end(), challenge.begin(), challenge.end());
    if (found == packet.data.end()) continue;
    found[std::ssize(challenge) - 1] ^= 1;
    ++damaged;
  }
  REQUIRE(damaged == 1);
  const Judged judged = judge(capture, {.cases = "10.7.2", .keys = key_file_for(script)});
  CHECK(judged.count(Anomaly::wrong_key) == 0);
  CHECK(judged.outcome() == "pass");
}

TEST_CASE("with EIA0, AUTN alone tells the right key from a wrong one") {
  Script script = ciphered(conforming("10.7.2"), 2);
  script.integrity = 0;
  Script other = script;
  other.usim.k[0] ^= 1;
  CHECK(judge(s1_capture(script), {.keys = key_file_for(script)}).plain() == plain_messages(script));
  const Judged judged = judge(s1_capture(script), {.keys = key_file_for(other)});
  CHECK(judged.count(Anomaly::wrong_key) == 1);
  CHECK(judged.diagnostics.counts.nas_deciphered + judged.diagnostics.counts.nas_malformed == 0);
}

TEST_CASE("with no IMSI in the capture, AUTN finds the key and names the UE") {
  const Script script = ciphered(conforming("10.7.2"), 2);
  Script other(2);
  other.usim.k[0] ^= 1;
  const Judged judged = judge(starting_at(s1_capture(script), "challenge"),
                              {.cases = "10.7.2", .keys = key_file_for(other) + key_file_for(script)});
  CHECK(judged.outcome() == "pass");
  CHECK(judged.results.at(0).ue.imsi == make_imsi(script.imsi));
}

TEST_CASE("a KASME deciphers a capture that holds no authentication") {
  const Script script = ciphered(conforming("10.7.2"), 2);
  const Request request{.cases = "10.7.2", .keys = "kasme\n" + hex_text(play(script).back().kasme)};
  for (const char* start : {"command", "2"})
    CHECK(judge(starting_at(s1_capture(script), start), request).outcome() == "pass");
}

TEST_CASE("a key file means the same however it was saved") {
  const std::string plain = "imsi,k,opc\n001010000000001," + k + "," + opc + "\n";
  std::string utf16 = "\xff\xfe";
  for (const char c : plain) utf16 += std::string{c, '\0'};
  CHECK(deciphers(plain));
  CHECK(deciphers(utf16));
  CHECK(deciphers("\xef\xbb\xbfLab keys, caf\xc3\xa9\r\n\r\n OPc ; IMSI ;K;Algorithm\r\n;;;\r\n0x" + opc +
                  ";'001010000000001; 465B5CE8 B199B49F AA5F0A2E E238A6BC ;MILENAGE\r\n"));
  CHECK(deciphers("k\top\n\"" + k + "\"\tcdc202d5123e20f62b6d676ac72cb318"));
  CHECK(deciphers("# Name,Auth,IMSI,Key,OP_Type,OP/OPc,AMF,SQN,QCI,IP_alloc\nue1,mil,001010000000001," + k + ",opc," +
                  opc + ",8000,000000001234,7,dynamic\n"));
}

TEST_CASE("a broken key file gets one line that names the place and never the key") {
  const auto error_for = [](const std::string& text) -> std::string {
    try {
      parse_keys(text, "keys.csv");
    } catch (const Error& error) {
      CHECK_THAT(error.what(), !Contains(k.substr(0, 8)));
      return error.what();
    }
    return "no error";
  };
  const std::string rest = "," + k + "," + opc;
  CHECK_THAT(error_for("imsi,k,opc\n1.01E+12" + rest), Contains("keys.csv:2: a spreadsheet"));
  CHECK_THAT(error_for("imsi,k,opc\n1010000000001" + rest), Contains("leading zeros"));
  CHECK_THAT(error_for("imsi,k,opc\n\n001010000000001" + rest + "0"), Contains("keys.csv:3: 'opc' must be 32"));
  CHECK_THAT(error_for("imsi,k,opc\n" + k + rest), Contains("IMSI must be"));
  CHECK_THAT(error_for("imsi,kk,opc\n001010000000001" + rest),
             Contains("keys.csv:1:") && Contains("the nearest is 'k'"));
  CHECK_THAT(error_for("imsi,k,opcc\n001010000000001" + rest), Contains("the nearest is 'opc'"));
  CHECK_THAT(error_for("k,algorithm\n" + k + "," + k), Contains("unknown algorithm"));
  CHECK_THAT(error_for("001010000000001" + rest), Contains("no header"));
  CHECK_THAT(error_for("imsi,k\n"), Contains("no keys"));
}

}  // namespace nasverdict::test

// Which messages their receiver must discard, and what a tap can prove of that.
#include "ue/heard.h"

namespace nasverdict::test {
namespace {

Heard hear_dialogue(const std::string& lines, bool with_keys = true) {
  const Script script = script_of(lines);
  return Heard(s1_capture(script), with_keys ? key_file_for(script) : "");
}

}  // namespace

TEST_CASE("a message is discarded for the reasons of clauses 4.4 and 7, and for no others") {
  // Each dialogue's line x, and why it is discarded.
  const std::vector<std::pair<std::string, std::string>> rows{
      {"attach\nx: network EMM INFORMATION", ""},
      {"attach\nx: network EMM INFORMATION mac=bad", "bad-mac"},
      {"attach\nx: ue PDN CONNECTIVITY REQUEST mac=bad", "bad-mac"},
      {"attach\nx: network EMM INFORMATION count=-1", "replayed"},
      {"attach\nnetwork EMM INFORMATION times=3\nx: network EMM INFORMATION count=-3", "replayed"},
      {"attach\nue EMM STATUS emm_cause=111 times=50\nx: ue PDN CONNECTIVITY REQUEST count=-40", "replayed"},
      {"attach\nx: network IDENTITY REQUEST header=0", "unprotected"},
      {"attach\nx: network IDENTITY REQUEST header=1", "unciphered"},
      {"attach\nx: ue DETACH REQUEST header=1", "unciphered"},
      {"attach\nx: ue DETACH REQUEST header=0", "unprotected"},
      {"attach\nx: ue TRACKING AREA UPDATE REQUEST", ""},
      {"connected\nx: network SERVICE REJECT emm_cause=9 header=0", "unprotected"},
      {"connected\nx: ue DETACH REQUEST header=1", "unciphered"},
      // Before the connection is secured, only the short lists hold.
      {"ue ATTACH REQUEST\nx: network IDENTITY REQUEST", ""},
      {"ue ATTACH REQUEST\nx: network IDENTITY REQUEST identity_type=2", "unprotected"},
      {"ue ATTACH REQUEST\nx: network ATTACH REJECT emm_cause=3", ""},
      {"ue ATTACH REQUEST\nx: network ATTACH REJECT emm_cause=25", "unprotected"},
      {"ue ATTACH REQUEST\nx: network ATTACH ACCEPT via=transfer", "unprotected"},
      {"registered\nue SERVICE REQUEST\nx: network SERVICE REJECT emm_cause=9 header=0", ""},
      {"registered\nue TRACKING AREA UPDATE REQUEST\nx: network IDENTITY REQUEST header=1", ""},
      {"registered\nx: ue TRACKING AREA UPDATE REQUEST count=-1", ""},
      {"registered\nue TRACKING AREA UPDATE REQUEST\nnetwork TRACKING AREA UPDATE ACCEPT\n"
       "x: network IDENTITY REQUEST header=0",
       "unprotected"},
      // A request of the UE may cross the reply that secures the connection, but an answer cannot.
      {"registered\nue TRACKING AREA UPDATE REQUEST\nnetwork TRACKING AREA UPDATE ACCEPT\nx: ue DETACH REQUEST "
       "header=1",
       ""},
      {"registered\nue TRACKING AREA UPDATE REQUEST\nnetwork TRACKING AREA UPDATE ACCEPT\n"
       "x: ue TRACKING AREA UPDATE COMPLETE header=1",
       "unciphered"},
      // After a reject the UE may start again in the clear on the same connection.
      {"attach\nue TRACKING AREA UPDATE REQUEST\nnetwork TRACKING AREA UPDATE REJECT emm_cause=9\nforget\n"
       "ue ATTACH REQUEST\nx: network AUTHENTICATION REQUEST header=0",
       ""},
      {"attach\nx: network MODIFY EPS BEARER CONTEXT REQUEST append=x050100", "invalid"},
      {"attach\nx: network MODIFY EPS BEARER CONTEXT REQUEST append=x450100", ""},
      {"attach\nx: network MODIFY EPS BEARER CONTEXT REQUEST append=x270580", ""},
      {"attach\nx: ue octets=x0205d405", "invalid"},
  };
  for (const auto& [lines, why] : rows) {
    INFO(lines);
    const Heard heard = hear_dialogue(lines);
    CHECK(heard["x"].discarded == why);
    CHECK(heard.discards() == (why.empty() ? 0 : 1));
  }
}

TEST_CASE("nothing is called discarded that the tap cannot prove") {
  CHECK(hear_dialogue("attach\nx: network EMM INFORMATION mac=bad", false).discards() == 0);
  CHECK(hear_dialogue("attach\nx: network EMM INFORMATION count=-1", false)["x"].discarded == "replayed");
  // Without a MAC to prove it, a longer step back may be a change of keys that the tap missed.
  CHECK(hear_dialogue("attach\nnetwork EMM INFORMATION times=3\nnetwork EMM INFORMATION count=-3", false).discards() ==
        0);

  Script null_integrity = script_of("attach\nnetwork EMM INFORMATION count=-1");
  null_integrity.integrity = 0;
  CHECK(Heard(s1_capture(null_integrity)).discards() == 0);

  // A trace that begins midway and has lost all its security headers, and a log of plain records.
  const Script stripped =
      script_of("attach\nx: network GUTI REALLOCATION COMMAND header=0\nue GUTI REALLOCATION COMPLETE header=0");
  CHECK(Heard(s1_capture(stripped)).discards() == 2);
  CHECK(Heard(starting_at(s1_capture(stripped), "x")).discards() == 0);
  CHECK(Heard(nas_log(stripped)).discards() == 0);
}

TEST_CASE("a discarded message leaves the COUNT free for the sound one") {
  for (const char* step : {"0", "-1"}) {
    const Heard heard =
        hear_dialogue(std::string("attach\nnetwork EMM INFORMATION mac=bad\nx: network EMM INFORMATION count=") + step);
    CHECK(heard["x"].discarded.empty());
    CHECK(heard["x"].protection.mac == security::MacCheck::good);
    CHECK(heard.uncertainties.empty());
  }
  const Heard resent =
      hear_dialogue("attach\nnetwork IDENTITY REQUEST undelivered=yes\nx: network IDENTITY REQUEST count=-1");
  CHECK(resent.undelivered == 1);
  CHECK(resent["x"].discarded.empty());
}

TEST_CASE("a discarded GUTI or challenge counts only if the UE answers it") {
  const std::string command = "attach\nx: network GUTI REALLOCATION COMMAND header=0\n";
  const Heard ignored = hear_dialogue(command + "y: ue PDN CONNECTIVITY REQUEST");
  CHECK(ignored["y"].ue.stmsi == ignored["complete"].ue.stmsi);

  const Heard obeyed = hear_dialogue(command + "ue GUTI REALLOCATION COMPLETE\nrelease\ny: ue SERVICE REQUEST");
  CHECK(obeyed["y"].ue.stmsi != obeyed["complete"].ue.stmsi);
  CHECK(obeyed["y"].ue.number == obeyed["complete"].ue.number);
  CHECK(obeyed.uncertainties.empty());

  Script rekeyed = ciphered(script_of("attach\nsecure\nx: network EMM INFORMATION"), 2);
  const Heard heard(s1_capture(rekeyed), key_file_for(rekeyed));
  CHECK(heard.discards() == 1);  // The second challenge, which is plain.
  CHECK(heard["x"].id == MessageId::emm_information);
}

TEST_CASE("a UE without a USIM is known again by its IMEI") {
  const std::string attempt = "ue ATTACH REQUEST eps_attach_type=6 eps_mobile_identity=imei\n";
  const Heard heard = hear_dialogue("x: " + attempt + "network ATTACH REJECT emm_cause=5\nrelease\ny: " + attempt);
  CHECK(heard["y"].ue.number == heard["x"].ue.number);
  CHECK(heard["y"].ue.imsi == Imsi::none);
  CHECK(heard["y"].ue.type_allocation_code != 0);
}

}  // namespace nasverdict::test

#include "s1ap/pdu.h"

#include "support/judge.h"

namespace nasverdict::test {

TEST_CASE("a paging by IMSI names the UE") {
  const auto paged = [](const std::string& digits) {
    s1ap::Pdu pdu;
    // TS 36.413 9.2.3.13: a Paging with only a UE Paging Identity, of eight octets.
    REQUIRE(s1ap::decode(System::eps, hex("00 0a 40 10 00 0001 002b 40 09 68" + digits), pdu));
    return pdu.imsi;
  };
  CHECK(imsi_text(paged("00 01 01 21 43 65 87 f9")) == "001010123456789");
  CHECK(paged("00 01 01 21 43 65 8a f9") == Imsi::none);
  CHECK(paged("00 01 01 21 43 65 87 09") == Imsi::none);  // Sixteen digits.
}

}  // namespace nasverdict::test

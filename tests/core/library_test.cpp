#include "core/library.h"

#include <catch2/catch.hpp>

namespace nasverdict::test {

TEST_CASE("a library that cannot be loaded is an error that names it") {
  CHECK(find_function(NASVERDICT_LIBPCAP, "pcap_create") != nullptr);
  CHECK_THROWS_WITH(find_function(NASVERDICT_LIBPCAP, "pcap_nothing"), Catch::Contains("pcap_nothing"));
  CHECK_THROWS_WITH(find_function("/usr/lib/libabsent.so.1", "any"), Catch::Contains("libabsent.so.1"));
}

}  // namespace nasverdict::test

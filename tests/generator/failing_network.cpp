#include "generator/failing_network.h"

#include "generator/dialogue.h"
#include "generator/s1_tap.h"

namespace nasverdict::generator {
namespace {

constexpr std::string_view working_ue = R"(
ue ATTACH REQUEST esm.esm_information_transfer_flag=1
secure
network ESM INFORMATION REQUEST
+30ms ue ESM INFORMATION RESPONSE apn=internet
+90ms accept-attach
+10s release
+20s paged-service
+10s release
)";

constexpr std::string_view mistyped_apn = R"(
ue ATTACH REQUEST esm.esm_information_transfer_flag=1
secure
network ESM INFORMATION REQUEST
+30ms ue ESM INFORMATION RESPONSE apn=internt
+40ms network ATTACH REJECT emm_cause=19 esm=PDN_CONNECTIVITY_REJECT esm.esm_cause=27
release
+10s wait
)";

// The network replays the capabilities without the two octets for UMTS.
constexpr std::string_view refused_security = R"(
ue ATTACH REQUEST ue_network_capability=xf070c040
network AUTHENTICATION REQUEST header=0
+150ms ue AUTHENTICATION RESPONSE
network SECURITY MODE COMMAND
ue SECURITY MODE REJECT emm_cause=23 header=0
release
+10s wait
)";

std::string repeated(std::string_view lines, size_t times) {
  std::string all;
  for (size_t i = 0; i < times; ++i) all += lines;
  return all;
}

}  // namespace

Capture failing_network() {
  std::vector<Script> scripts;
  for (uint32_t subscriber = 1; subscriber <= 12; ++subscriber) {
    const std::string lines = subscriber % 4 == 1   ? std::string(working_ue)
                              : subscriber % 6 == 0 ? repeated(refused_security, 3)
                                                    : repeated(mistyped_apn, 3);
    Script& script = scripts.emplace_back(script_of(lines, subscriber));
    script.start = 1700ms * subscriber;
    script.tail = 1s;
  }
  return s1_capture(scripts);
}

}  // namespace nasverdict::generator

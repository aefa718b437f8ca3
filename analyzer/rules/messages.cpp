#include "rules/messages.h"

#include <fmt/format.h>
#include <strings.h>

#include "core/text.h"
#include "nas/message_table.h"

namespace nasverdict::rules {

const std::vector<MessageName>& message_names() {
  static const std::vector<MessageName> names = [] {
    using enum MessageId;
    std::vector<MessageName> all;
    for (const nas::MessageSpec& spec : nas::all_messages()) {
      if (all.empty() || all.back().id != spec.id()) all.push_back({spec.name, spec.id(), false, false});
      all.back().from_ue |= spec.sent_in(Direction::uplink);
      all.back().from_network |= spec.sent_in(Direction::downlink);
    }
    all.insert(all.end(), {
                              {"RRCConnectionRequest", connection_request, true, false},
                              {"RRCConnectionSetup", connection_setup, false, true},
                              {"RRCConnectionSetupComplete", connection_setup_complete, true, false},
                              {"RRCConnectionReject", connection_reject, false, true},
                              {"RRCConnectionRelease", connection_release, false, true},
                              {"RRCConnectionReconfiguration", reconfiguration, false, true},
                              {"RRCConnectionReconfigurationComplete", reconfiguration_complete, true, false},
                              {"RRCConnectionReestablishmentRequest", reestablishment_request, true, false},
                              {"RRCConnectionResumeRequest", resume_request, true, false},
                              {"RRCConnectionResume", resume, false, true},
                              {"RRCConnectionResumeComplete", resume_complete, true, false},
                              {"SecurityModeCommand", as_security_command, false, true},
                              {"SecurityModeComplete", as_security_complete, true, false},
                              {"SecurityModeFailure", as_security_failure, true, false},
                              {"DLInformationTransfer", dl_information_transfer, false, true},
                              {"ULInformationTransfer", ul_information_transfer, true, false},
                              {"MobilityFromEUTRACommand", mobility_from_eutra, false, true},
                              {"Paging", paging, false, true},
                              {"Handover", handover, false, true},
                              {"NASNonDelivery", nas_non_delivery, false, true},
                              {"OtherRRC", rrc_other, true, true},
                          });
    return all;
  }();
  return names;
}

std::string_view name_of(MessageId id) {
  for (const MessageName& known : message_names()) {
    if (known.id == id) return known.name;
  }
  return "";
}

const MessageName* find_message_name(std::string_view name) {
  if (name.ends_with("-NB") || name.ends_with("-nb")) name.remove_suffix(3);
  for (const MessageName& known : message_names()) {
    if (known.name.size() == name.size() && strncasecmp(known.name.data(), name.data(), name.size()) == 0)
      return &known;
  }
  return nullptr;
}

std::string unknown_message_text(std::string_view name) {
  std::vector<std::string> names;
  for (const MessageName& known : message_names()) names.emplace_back(known.name);
  return fmt::format("unknown message '{}'{}", name, nearest_hint(name, names));
}

MessageSet all_nas(Direction direction) {
  MessageSet set;
  for (const nas::MessageSpec& spec : nas::all_messages()) {
    if (spec.sent_in(direction)) set.set(message_key(spec.id(), direction));
  }
  return set;
}

}  // namespace nasverdict::rules

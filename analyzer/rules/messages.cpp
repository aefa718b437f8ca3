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
      if (all.empty() || all.back().id != spec.id) all.push_back({spec.id, false, false});
      all.back().from_ue |= spec.sent_in(Direction::uplink);
      all.back().from_network |= spec.sent_in(Direction::downlink);
    }
    all.insert(all.end(), {
                              {connection_request, true, false, "InitialUEMessage"},
                              {connection_setup, false, true},
                              {connection_setup_complete, true, false},
                              {connection_reject, false, true},
                              {connection_release, false, true, "UEContextReleaseCommand"},
                              {reconfiguration, false, true, "request to set up or change E-RABs"},
                              {reconfiguration_complete, true, false, "response on the E-RABs"},
                              {reestablishment_request, true, false},
                              {resume_request, true, false},
                              {resume, false, true},
                              {resume_complete, true, false},
                              {as_security_command, false, true},
                              {as_security_complete, true, false},
                              {as_security_failure, true, false},
                              {dl_information_transfer, false, true, "DownlinkNASTransport"},
                              {ul_information_transfer, true, false, "UplinkNASTransport"},
                              {mobility_from_eutra, false, true},
                              {paging, false, true},
                              {handover, false, true},
                              {nas_non_delivery, false, true, "report that a message was not delivered"},
                              {rrc_other, true, true},
                          });
    return all;
  }();
  return names;
}

const MessageName* find_message_name(std::string_view name, System system) {
  if (name.ends_with("-NB") || name.ends_with("-nb")) name.remove_suffix(3);
  for (const MessageName& known : message_names()) {
    if (known.belongs_to(system) && known.name().size() == name.size() &&
        strncasecmp(known.name().data(), name.data(), name.size()) == 0)
      return &known;
  }
  return nullptr;
}

std::string unknown_message_text(std::string_view name, System system) {
  if (system == System::eps && find_message_name(name, System::fivegs))
    return fmt::format("'{}' is a 5GS message, so the rule needs 'system: 5gs'", name);
  std::vector<std::string> names;
  for (const MessageName& known : message_names()) {
    if (known.belongs_to(system)) names.emplace_back(known.name());
  }
  return fmt::format("unknown message '{}'{}", name, nearest_hint(name, names));
}

MessageSet all_nas(Direction direction) { return all_nas(direction, System::eps) | all_nas(direction, System::fivegs); }

MessageSet all_nas(Direction direction, System system) {
  MessageSet set;
  for (const nas::MessageSpec& spec : nas::all_messages()) {
    if (spec.sent_in(direction) && is_5gs(spec.id) == (system == System::fivegs))
      set.set(message_key(spec.id, direction));
  }
  return set;
}

}  // namespace nasverdict::rules

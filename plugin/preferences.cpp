#include "preferences.h"

#include "radio/epan/wireshark_compat.h"

#include <epan/prefs.h>

namespace nasverdict::plugin {
namespace {

struct Preferences {
  const char* cases = "";
  wireshark::BoolPreference monitors{};
  const char* disabled = "";
  const char* rules = "";
  const char* keys = "";
  const char* parameters = "";
  const char* links = "";
  wireshark::BoolPreference alerts_only{};
  int judge = 0;
  const char* accept = "";
};

/// Named as the values of --judge.
const std::array<enum_val_t, 4> parties{{{"ue", "UE", 0}, {"network", "Network", 1}, {"both", "Both", 2}, {}}};

Preferences preferences;

}  // namespace

void register_preferences(int protocol, void (*on_change)()) {
  module_t* module = prefs_register_protocol(protocol, on_change);
  prefs_register_string_preference(module, "cases", "Test cases",
                                   "A comma list such as 10.7.2,10.8.* or auto. Empty runs the monitors.",
                                   &preferences.cases);
  prefs_register_bool_preference(module, "monitors", "Monitors beside the cases",
                                 "Run the TS 24.301 monitors as well as the cases named.", &preferences.monitors);
  prefs_register_string_preference(module, "disabled", "Monitors switched off", "A comma list; patterns work.",
                                   &preferences.disabled);
  prefs_register_enum_preference(module, "judge", "Party judged",
                                 "Whose failures are errors and decide the verdict. The other's are warnings.",
                                 &preferences.judge, parties.data(), FALSE);
  prefs_register_filename_preference(module, "accept", "Accepted departures",
                                     "A YAML file of known findings that are listed, but fail nothing.",
                                     &preferences.accept, FALSE);
  prefs_register_string_preference(module, "parameters", "Parameters",
                                   "A comma list such as T3481=16,pc_AttachWithoutPDN=true.", &preferences.parameters);
  prefs_register_directory_preference(module, "rules", "Rule folder",
                                      "Your own rule files, on top of the shipped ones.", &preferences.rules);
  prefs_register_filename_preference(module, "keys", "Key file",
                                     "CSV of imsi, k, op, opc, algorithm, kasme; or srsRAN's user_db.csv.",
                                     &preferences.keys, FALSE);
  prefs_register_string_preference(module, "links", "User link types",
                                   "A comma list such as 151=s1ap. srsRAN's need none.", &preferences.links);
  prefs_register_bool_preference(module, "alerts_only", "Leave out UEs, procedures and passes",
                                 "Show only failures, suspicions and inconclusive results. That is quicker.",
                                 &preferences.alerts_only);
}

bool prefers_alerts_only() { return static_cast<bool>(preferences.alerts_only); }

Options options_from_preferences() {
  const auto text = [](const char* value) { return std::string(value ? value : ""); };
  Options options;
  options.cases = {text(preferences.cases)};
  options.monitors = static_cast<bool>(preferences.monitors);
  options.disabled = {text(preferences.disabled)};
  options.settings = {text(preferences.parameters)};
  options.links = {text(preferences.links)};
  options.judge = parties.at(static_cast<size_t>(preferences.judge)).name;
  options.accept_file = text(preferences.accept);
  options.key_file = text(preferences.keys);
  if (!text(preferences.rules).empty()) options.rule_paths = {preferences.rules};
  return options;
}

}  // namespace nasverdict::plugin

// What Wireshark calls: registration, preferences, the postdissector and the summary.
#include "radio/epan/wireshark_compat.h"

#include <epan/funnel.h>
#include <epan/prefs.h>
#include <epan/stat_tap_ui.h>
#include <epan/tap.h>
#include <wsutil/report_message.h>

#include "drawing.h"
#include "judge.h"

namespace nasverdict::plugin {
namespace {

struct Preferences {
  const char* cases = "";
  gboolean monitors = FALSE;
  const char* disabled = "";
  const char* rules = "";
  const char* keys = "";
  const char* parameters = "";
  const char* links = "";
};

Preferences preferences;
int protocol = -1;

// Never destroyed: by then libwireshark has shut down.
Judge& judge() {
  static auto* const instance = new Judge;
  return *instance;
}

Options options_from_preferences() {
  const auto text = [](const char* value) { return std::string(value ? value : ""); };
  Options options;
  options.cases = {text(preferences.cases)};
  options.monitors = preferences.monitors != 0;
  options.disabled = {text(preferences.disabled)};
  options.settings = {text(preferences.parameters)};
  options.links = {text(preferences.links)};
  options.key_file = text(preferences.keys);
  if (!text(preferences.rules).empty()) options.rule_paths = {preferences.rules};
  return options;
}

bool has_window() { return funnel_get_funnel_ops() && funnel_get_funnel_ops()->retap_packets; }

void start_capture() { judge().start(options_from_preferences, has_window()); }

/// Wireshark dissects the capture again after any change; this only tells of a mistake at once.
void check_preferences() {
  static auto* const trial = new Judge;
  trial->start(options_from_preferences, false);
  trial->stop();
  if (trial->error()) report_failure("nasverdict: %s", trial->error());
}

int dissect(tvbuff_t* tvb, packet_info* packet, proto_tree* tree, void* /*data*/) {
  const guint size = tvb_captured_length(tvb);
  if (!PINFO_FD_VISITED(packet))
    judge().judge(*packet, {size != 0 ? tvb_get_ptr(tvb, 0, static_cast<int>(size)) : nullptr, size});
  if (judge().error()) {
    draw_error(judge().error(), tvb, packet, tree);
  } else {
    draw(judge().view(packet->num, wanted_in(tree)), tvb, packet, tree);
  }
  return static_cast<int>(size);
}

void print_summary(void* /*unused*/) {
  judge().finish();
  fputs(judge().summary(), stdout);
}

void start_summary(const char* /*argument*/, void* /*unused*/) {
  // The frame tap is only the way to be called when the input has ended.
  if (GString* failure = register_tap_listener("frame", &protocol, nullptr, TL_REQUIRES_NOTHING, nullptr, nullptr,
                                               print_summary, nullptr)) {
    report_failure("nasverdict: %s", failure->str);
    g_string_free(failure, TRUE);
  }
}

void show_summary(void* /*unused*/) {
  const funnel_ops_t* window = funnel_get_funnel_ops();
  if (window) window->set_text(window->new_text_window(window->ops_id, "nasverdict"), judge().summary());
}

void register_preferences() {
  module_t* module = prefs_register_protocol(protocol, check_preferences);
  prefs_register_string_preference(module, "cases", "Test cases",
                                   "A comma list such as 10.7.2,10.8.* or auto. Empty runs the monitors.",
                                   &preferences.cases);
  prefs_register_bool_preference(module, "monitors", "Monitors beside the cases",
                                 "Run the TS 24.301 monitors as well as the cases named.", &preferences.monitors);
  prefs_register_string_preference(module, "disabled", "Monitors switched off", "A comma list; patterns work.",
                                   &preferences.disabled);
  prefs_register_string_preference(module, "parameters", "Parameters",
                                   "A comma list such as T3481=16,pc_AttachWithoutPDN=true.", &preferences.parameters);
  prefs_register_directory_preference(module, "rules", "Rule folder",
                                      "Your own rule files, on top of the shipped ones.", &preferences.rules);
  prefs_register_filename_preference(module, "keys", "Key file",
                                     "CSV of imsi, k, op, opc, algorithm, kasme; or srsRAN's user_db.csv.",
                                     &preferences.keys, FALSE);
  prefs_register_string_preference(module, "links", "User link types",
                                   "A comma list such as 151=s1ap. srsRAN's need none.", &preferences.links);
}

void register_protocol() {
  protocol = register_fields();
  register_preferences();
  register_postdissector(register_dissector("nasverdict", dissect, protocol));
  register_init_routine(start_capture);
  register_postseq_cleanup_routine([] { judge().finish(); });
  register_cleanup_routine([] { judge().stop(); });

  static stat_tap_ui summary{REGISTER_STAT_GROUP_GENERIC, nullptr, "nasverdict", start_summary, 0, nullptr};
  register_stat_tap_ui(&summary, nullptr);
  funnel_register_menu("nasverdict", REGISTER_PACKET_STAT_GROUP_UNSORTED, show_summary, nullptr, nullptr, FALSE);
}

}  // namespace
}  // namespace nasverdict::plugin

#define NASVERDICT_EXPORT extern "C" __attribute__((visibility("default")))

NASVERDICT_EXPORT const char plugin_version[] =
    NASVERDICT_VERSION;  // NOLINT(modernize-avoid-c-arrays): the loader's form.
NASVERDICT_EXPORT const int plugin_want_major = WIRESHARK_VERSION_MAJOR;
NASVERDICT_EXPORT const int plugin_want_minor = WIRESHARK_VERSION_MINOR;
NASVERDICT_PLUGIN_DESCRIBE

NASVERDICT_EXPORT void plugin_register() {
  static const proto_plugin plugin{nasverdict::plugin::register_protocol, nullptr};
  proto_register_plugin(&plugin);
}

// What Wireshark calls: registration, the postdissector, the start and end of a capture, and the statistics.
#include "radio/epan/wireshark_compat.h"

#include <epan/funnel.h>
#include <epan/stat_tap_ui.h>
#include <epan/tap.h>
#include <wsutil/report_message.h>

#include <utility>

#include "drawing.h"
#include "judge.h"
#include "preferences.h"
#include "window.h"

namespace nasverdict::plugin {
namespace {

struct Statistic {
  const char* argument;  ///< Of tshark's -z. Wireshark takes the longest that is a prefix of what was given.
  const char* title;
  std::string (Session::*text)() const;
  bool is_requested = false;
};

std::array statistics{
    Statistic{"nasverdict", "nasverdict Verdicts", &Session::summary},
    Statistic{"nasverdict,explain", "nasverdict Explanation", &Session::explanation},
};

/// Wireshark announces the end after reading a file, but not after dissecting it again. Then this is its last frame.
uint32_t known_last_frame = 0;
/// The window has been asked to dissect the capture again, only to show what is known now.
bool is_refresh_due = false;

// Never destroyed: by then libwireshark has shut down.
Judge& judge() {
  static auto* const instance = new Judge;
  return *instance;
}

void tell_error(const Judge& of) {
  if (of.error()) report_failure("nasverdict: %s", of.error());
}

/// Only the first frame shows what Wireshark has been asked for. `packet` is null if the capture has none.
void open_session(const packet_info* packet, const proto_tree* tree) {
  if (!judge().awaits_opening()) return;
  // The first of two passes fills no columns, so this is tshark printing its packet list in one.
  const bool is_plain_list =
      !window::exists() && packet && packet->cinfo && !tree && !have_tap_listener(find_tap_id("expert"));
  judge().open({.every_frame = !is_plain_list && !prefers_alerts_only(),
                .reports = window::exists() || std::ranges::any_of(statistics, &Statistic::is_requested)});
}

/// The window filters each frame, and sets its expert lamp, before it knows what later frames and the end will settle.
void end_capture(const packet_info* packet) {
  open_session(packet, nullptr);
  if (!judge().session() || judge().session()->is_finished()) return;
  judge().finish(packet);
  const Session* session = judge().session();
  if (!session || !window::exists()) return;
  const auto is_above_lamp = [](Alert alert) { return severity_of(alert) > expert_get_highest_severity(); };
  is_refresh_due = (window::has_display_filter() && !session->is_empty()) ||
                   std::ranges::any_of(session->alerts_at_end(), is_above_lamp);
  if (is_refresh_due) window::request_redissection();
}

void end_dissection() {
  const Session* session = judge().session();
  if (is_refresh_due && session && session->last_frame() == window::last_frame_of_redissection())
    return judge().leave_dissection();
  is_refresh_due = false;
  judge().stop();
}

void start_dissection() {
  known_last_frame = window::last_frame_of_redissection();
  if (std::exchange(is_refresh_due, false)) return;
  judge().start(options_from_preferences);
  if (!window::exists()) tell_error(judge());
}

/// The window dissects the capture again after any change. This tells of a mistake at once, even with no capture open.
void on_preferences_changed() {
  is_refresh_due = false;
  if (!window::exists()) return;
  static auto* const trial = new Judge;
  trial->start(options_from_preferences);
  tell_error(*trial);
  trial->stop();
}

int dissect(tvbuff_t* tvb, packet_info* packet, proto_tree* tree, void* /*data*/) {
  if (radio::EpanRrc::is_own_packet(*packet)) return 0;
  const guint size = tvb_captured_length(tvb);
  if (!PINFO_FD_VISITED(packet)) {
    open_session(packet, tree);
    judge().judge(*packet, {size != 0 ? tvb_get_ptr(tvb, 0, static_cast<int>(size)) : nullptr, size});
    if (packet->num == known_last_frame) end_capture(packet);
  }
  if (judge().error()) {
    draw_error(judge().error(), tvb, packet, tree);
  } else {
    draw(judge().view(packet->num, wanted_in(tree)), tvb, packet, tree);
  }
  return static_cast<int>(size);
}

/// In one pass, tshark has printed its last frame before anyone knows that it is the last.
void warn_of_unseen_failures() {
  const Session* session = judge().session();
  const auto is_failure = [](Alert alert) { return severity_of(alert) == PI_ERROR; };
  const auto count = session ? std::ranges::count_if(session->alerts_at_end(), is_failure) : 0;
  if (count == 0) return;
  report_warning(
      "nasverdict: the end of the capture settles %td failure%s, which one pass cannot show; add -2 or -z nasverdict",
      count, count == 1 ? "" : "s");
}

void on_tshark_input_end(void* /*unused*/) {
  if (window::exists()) return;
  const bool was_one_pass = judge().session() && !judge().session()->is_finished();
  end_capture(nullptr);
  if (was_one_pass && !statistics[0].is_requested) warn_of_unseen_failures();
  for (const Statistic& statistic : statistics) {
    if (statistic.is_requested) fputs(judge().report(statistic.text), stdout);
  }
}

void listen(void* data, guint flags, tap_draw_cb draw) {
  GString* failure = register_tap_listener("nasverdict", data, nullptr, flags, nullptr, nullptr, draw, nullptr);
  if (!failure) return;
  report_failure("nasverdict: %s", failure->str);
  g_string_free(failure, TRUE);
}

/// A listener's draw function is the only thing that tshark calls when a single pass has ended.
void listen_for_input_end() { listen(nullptr, TL_IS_DISSECTOR_HELPER, on_tshark_input_end); }

void show_statistic(void* data) {
  const auto& statistic = *static_cast<const Statistic*>(data);
  window::show_text(statistic.title, judge().report(statistic.text));
}

wireshark::StatisticStarted request_statistic(const char* /*argument*/, void* data) {
  if (window::exists()) {
    show_statistic(data);
  } else {
    static_cast<Statistic*>(data)->is_requested = true;
    listen(data, TL_REQUIRES_NOTHING, nullptr);  // Without one that is no helper, `tshark -q` dissects nothing.
  }
  return static_cast<wireshark::StatisticStarted>(true);
}

void register_protocol() {
  register_fields();
  register_preferences(protocol_id(), on_preferences_changed);
  register_postdissector(register_dissector("nasverdict", dissect, protocol_id()));
  register_init_routine(start_dissection);
  register_postseq_cleanup_routine([] { end_capture(nullptr); });
  register_cleanup_routine(end_dissection);

  register_tap("nasverdict");
  for (Statistic& statistic : statistics) {
    stat_tap_ui command{REGISTER_STAT_GROUP_GENERIC, nullptr, statistic.argument, request_statistic, 0, nullptr};
    register_stat_tap_ui(&command, &statistic);
    funnel_register_menu(statistic.title, REGISTER_PACKET_STAT_GROUP_UNSORTED, show_statistic, &statistic, nullptr,
                         FALSE);
  }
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
  static const proto_plugin plugin{nasverdict::plugin::register_protocol, nasverdict::plugin::listen_for_input_end};
  proto_register_plugin(&plugin);
}

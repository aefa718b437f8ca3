#include "window.h"

#include "radio/epan/wireshark_compat.h"

#include <epan/frame_data_sequence.h>
#include <epan/funnel.h>
#include <epan/plugin_if.h>

namespace nasverdict::plugin::window {
namespace {

const capture_file* open_file() {
  if (!exists()) return nullptr;
  const auto itself = [](capture_file* file, void* /*unused*/) -> void* { return file; };
  return static_cast<const capture_file*>(plugin_if_get_capture_file(itself, nullptr));
}

}  // namespace

bool exists() { return funnel_get_funnel_ops() && funnel_get_funnel_ops()->redissect_packets; }

bool has_display_filter() {
  const capture_file* file = open_file();
  return file && file->dfilter;
}

uint32_t last_frame_of_redissection() {
  const capture_file* file = open_file();
  if (!file || !file->redissecting || file->state != FILE_READ_DONE) return 0;
  uint32_t last = file->count;
  while (last != 0 && frame_data_sequence_find(file->provider.frames, last)->ignored) --last;
  return last;
}

void request_redissection() { funnel_get_funnel_ops()->redissect_packets(funnel_get_funnel_ops()->ops_id); }

void show_text(const char* title, const char* text) {
  // Qt wraps plain text at the window's edge, but takes text that starts with a tag for HTML.
  const std::unique_ptr<char, decltype(&g_free)> markup(g_markup_printf_escaped("<pre>%s</pre>", text), g_free);
  const funnel_ops_t* window = funnel_get_funnel_ops();
  window->set_text(window->new_text_window(window->ops_id, title), markup.get());
}

}  // namespace nasverdict::plugin::window

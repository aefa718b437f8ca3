// The loadable module that gives the command an RrcDecoder. It is apart from the program because merely
// linking libwireshark would cost every run more than judging a small S1 capture does.
#include <sys/mman.h>
#include <unistd.h>

#include <cstdio>

#include "radio/epan/epan_rrc.h"

namespace nasverdict::radio {
namespace {

constexpr int exit_error = 2;
/// epan_init() allocates about 40 MB in Wireshark 4.0 and 4.6, and starts a thread.
constexpr size_t start_megabytes = 80;

/// libwireshark ends the process when an allocation fails, so a limit on memory has to be found before it starts.
void require_memory() {
  constexpr size_t size = start_megabytes << 20;
  void* trial = mmap(nullptr, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (trial == MAP_FAILED) {
    throw Error("there is too little memory to decode RRC: libwireshark needs another " +
                std::to_string(start_megabytes) + " MB");
  }
  munmap(trial, size);
}

/// GLib aborts as soon as this returns. No exception may cross libwireshark, and no memory may be left.
void exit_on_fatal_error(const char* /*domain*/, GLogLevelFlags /*level*/, const char* message, void* /*data*/) {
  std::fprintf(stderr, "nasverdict: libwireshark cannot go on: %s\n", message);
  _exit(exit_error);
}

}  // namespace
}  // namespace nasverdict::radio

/// Call once, after start_wiretap(). The decoder lives as long as the process. Throws Error.
extern "C" __attribute__((visibility("default"))) nasverdict::radio::RrcDecoder* nasverdict_start_rrc() {
  using namespace nasverdict;
  radio::require_memory();
  g_log_set_handler("GLib", static_cast<GLogLevelFlags>(G_LOG_LEVEL_ERROR | G_LOG_FLAG_FATAL),
                    radio::exit_on_fatal_error, nullptr);
  wireshark::start_configuration();
  if (!epan_init(nullptr, nullptr, FALSE)) throw Error("libwireshark could not be started");
  static const packet_provider_funcs no_provider{};
  auto* decoder = new radio::EpanRrc;
  decoder->set_host(epan_new(nullptr, &no_provider), nullptr);
  return decoder;
}

#include "capture/wiretap_file.h"

#include <fmt/format.h>
#include <wiretap/wtap_opttypes.h>

#include <filesystem>
#include <mutex>

#include "capture/wiretap.h"

namespace nasverdict::capture {
namespace {

/// All files share wiretap's pool of buffers and some of its parsers, which have no lock of their own.
std::mutex wiretap_mutex;

wtap* open_capture(const std::string& path, const std::string& name) {
  // Wiretap takes an empty file for a capture.
  std::error_code not_regular;
  if (std::filesystem::file_size(path, not_regular) == 0) throw Error(name + ": the file is empty");
  int code = 0;
  char* details = nullptr;
  wtap* handle = WIRETAP(wtap_open_offline)(path.c_str(), WTAP_TYPE_AUTO, &code, &details, FALSE);
  if (!handle) throw Error(fmt::format("{}: {}", name, wiretap_error(code, details)));
  // Wiretap also opens JSON, pictures and logs, which have no link type.
  const int encapsulation = WIRETAP(wtap_file_encap)(handle);
  const bool pcapng = WIRETAP(wtap_file_type_subtype)(handle) == WIRETAP(wtap_pcapng_file_type_subtype)();
  const bool pcap = WIRETAP(wtap_file_type_subtype)(handle) == WIRETAP(wtap_pcap_file_type_subtype)();
  if (!pcap && !pcapng && encapsulation != WTAP_ENCAP_PER_PACKET && link_type_of(encapsulation) < 0) {
    WIRETAP(wtap_close)(handle);
    throw Error(fmt::format("{}: not a capture file", name));
  }
  return handle;
}

std::span<wtap_block_t> blocks_in(const GArray* array) {
  if (!array) return {};
  return {reinterpret_cast<wtap_block_t*>(array->data), array->len};
}

}  // namespace

struct WiretapFile::Handles {
  Handles(const std::string& path, const std::string& name) : file(open_capture(path, name), WIRETAP(wtap_close)) {}

  std::unique_ptr<wtap, decltype(&wtap_close)> file;
  WiretapRecord record;
};

WiretapFile::WiretapFile(const std::string& path, const std::string& name) {
  start_wiretap();
  const std::scoped_lock lock(wiretap_mutex);
  handles_ = std::make_unique<Handles>(path, name);
}

WiretapFile::~WiretapFile() {
  const std::scoped_lock lock(wiretap_mutex);
  handles_.reset();
}

bool WiretapFile::read(Frame& frame, std::string& damage) {
  auto& [file, record] = *handles_;
  int code = 0;
  char* details = nullptr;
  const std::scoped_lock lock(wiretap_mutex);
  if (!record.read(file.get(), &code, &details)) {
    if (code != 0) damage = wiretap_error(code, details);
    return false;
  }
  describe_record(record.header(), frame);
  frame.data = frame.link < 0 ? Bytes{} : record.packet();
  return true;
}

int64_t WiretapFile::octets_read() const { return WIRETAP(wtap_read_so_far)(handles_->file.get()); }

uint64_t WiretapFile::frames_dropped() const {
  const std::scoped_lock lock(wiretap_mutex);
  const std::unique_ptr<wtapng_iface_descriptions_t, decltype(&g_free)> interfaces(
      WIRETAP(wtap_file_get_idb_info)(handles_->file.get()), g_free);
  uint64_t total = 0;
  for (wtap_block_t interface : blocks_in(interfaces->interface_data)) {
    const auto* about = static_cast<wtapng_if_descr_mandatory_t*>(WIRETAP(wtap_block_get_mandatory_data)(interface));
    const auto statistics = blocks_in(about->interface_statistics);
    if (statistics.empty()) continue;
    for (const guint option : {OPT_ISB_IFDROP, OPT_ISB_OSDROP}) {
      guint64 dropped = 0;
      if (WIRETAP(wtap_block_get_uint64_option_value)(statistics.back(), option, &dropped) == WTAP_OPTTYPE_SUCCESS)
        total += dropped;
    }
  }
  return total;
}

}  // namespace nasverdict::capture

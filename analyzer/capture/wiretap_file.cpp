#include "capture/wiretap_file.h"

#include <fmt/format.h>
#include <wsutil/buffer.h>

#include <filesystem>
#include <mutex>

#include "capture/wiretap.h"

namespace nasverdict::capture {
namespace {

/// All files share wiretap's pool of buffers and some of its parsers, which have no lock of their own.
std::mutex wiretap_mutex;

wtap* open_capture(const std::string& path) {
  const std::string name = path == "-" ? "standard input" : path;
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

}  // namespace

struct WiretapFile::Handles {
  explicit Handles(const std::string& path) : file(open_capture(path), WIRETAP(wtap_close)) {
    WIRETAP(wtap_rec_init)(&record);
    WIRETAP(ws_buffer_init)(&buffer, 4096);
  }
  Handles(const Handles&) = delete;
  Handles& operator=(const Handles&) = delete;
  ~Handles() {
    WIRETAP(wtap_rec_cleanup)(&record);
    WIRETAP(ws_buffer_free)(&buffer);
  }

  std::unique_ptr<wtap, decltype(&wtap_close)> file;
  wtap_rec record{};
  ::Buffer buffer{};
};

WiretapFile::WiretapFile(const std::string& path) {
  start_wiretap();
  const std::scoped_lock lock(wiretap_mutex);
  handles_ = std::make_unique<Handles>(path);
}

WiretapFile::~WiretapFile() {
  const std::scoped_lock lock(wiretap_mutex);
  handles_.reset();
}

bool WiretapFile::read(Frame& frame, std::string& damage) {
  auto& [file, record, buffer] = *handles_;
  int code = 0;
  char* details = nullptr;
  gint64 offset = 0;
  const std::scoped_lock lock(wiretap_mutex);
  WIRETAP(wtap_rec_reset)(&record);
  if (!WIRETAP(wtap_read)(file.get(), &record, &buffer, &code, &details, &offset)) {
    if (code != 0) damage = wiretap_error(code, details);
    return false;
  }
  describe_record(record, frame);
  frame.data = {buffer.data + buffer.start, frame.link < 0 ? 0 : record.rec_header.packet_header.caplen};
  return true;
}

int64_t WiretapFile::octets_read() const { return WIRETAP(wtap_read_so_far)(handles_->file.get()); }

}  // namespace nasverdict::capture

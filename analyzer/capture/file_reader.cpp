#include "capture/file_reader.h"

#include <fmt/format.h>
#include <sys/resource.h>
#include <wsutil/buffer.h>
#include <filesystem>

#include <filesystem>
#include <queue>

#include "capture/wiretap.h"

namespace nasverdict::capture {
namespace {

class File {
 public:
  File(const std::string& path, uint32_t index) : handle_(open(path), wtap_close) {
    frame.id.file = index;
    wtap_rec_init(&record_);
    ws_buffer_init(&buffer_, 4096);
  }
  File(const File&) = delete;
  File& operator=(const File&) = delete;
  ~File() {
    wtap_rec_cleanup(&record_);
    ws_buffer_free(&buffer_);
  }

  bool advance(std::vector<Reader::Damage>& damage) {
    int code = 0;
    char* details = nullptr;
    gint64 offset = 0;
    wtap_rec_reset(&record_);
    ++frame.id.number;
    if (!wtap_read(handle_.get(), &record_, &buffer_, &code, &details, &offset)) {
      if (code != 0) damage.push_back({frame.id, wiretap_error(code, details)});
      return false;
    }
    describe_record(record_, frame);
    frame.data = {buffer_.data + buffer_.start, frame.link < 0 ? 0 : record_.rec_header.packet_header.caplen};
    return true;
  }
  int64_t octets_read() const { return wtap_read_so_far(handle_.get()); }

  Frame frame;

 private:
  static wtap* open(const std::string& path) {
    const std::string name = path == "-" ? "standard input" : path;
    // Wiretap takes an empty file for a capture.
    std::error_code not_regular;
    if (std::filesystem::file_size(path, not_regular) == 0) throw Error(name + ": the file is empty");
    int code = 0;
    char* details = nullptr;
    wtap* handle = wtap_open_offline(path.c_str(), WTAP_TYPE_AUTO, &code, &details, FALSE);
    if (!handle) throw Error(fmt::format("{}: {}", name, wiretap_error(code, details)));
    // Wiretap also opens JSON, pictures and logs, which have no link type.
    const int encapsulation = wtap_file_encap(handle);
    const bool pcapng = wtap_file_type_subtype(handle) == wtap_pcapng_file_type_subtype();
    const bool pcap = wtap_file_type_subtype(handle) == wtap_pcap_file_type_subtype();
    if (!pcap && !pcapng && encapsulation != WTAP_ENCAP_PER_PACKET && link_type_of(encapsulation) < 0) {
      wtap_close(handle);
      throw Error(fmt::format("{}: not a capture file", name));
    }
    return handle;
  }

  std::unique_ptr<wtap, decltype(&wtap_close)> handle_;
  wtap_rec record_{};
  ::Buffer buffer_{};
};

/// Always takes the earliest of the files' next frames, so each file keeps its own order.
class Timeline final : public Reader {
 public:
  Timeline(const std::vector<std::string>& paths, uint32_t first_index) {
    for (const std::string& path : paths) {
      files_.push_back(std::make_unique<File>(path, first_index++));
      std::error_code no_size;
      const auto size = std::filesystem::file_size(path, no_size);
      if (!no_size) total_size_ += static_cast<double>(size);
    }
  }

  bool read(Frame& frame) override {
    if (!started_) {
      for (const auto& file : files_) queue_next(*file);
      started_ = true;
    } else if (current_) {
      queue_next(*current_);
    }
    current_ = waiting_.empty() ? nullptr : waiting_.top();
    if (!current_) return false;
    waiting_.pop();
    frame = current_->frame;
    return true;
  }

  double progress() const override {
    double done = 0;
    for (const auto& file : files_) done += static_cast<double>(file->octets_read());
    return total_size_ > 0 ? std::min(done / total_size_, 1.0) : -1;
  }
  std::vector<Damage> damage() const override { return damage_; }

 private:
  struct Later {
    bool operator()(const File* a, const File* b) const {
      return std::tie(a->frame.timestamp, a->frame.id) > std::tie(b->frame.timestamp, b->frame.id);
    }
  };

  void queue_next(File& file) {
    if (file.advance(damage_)) waiting_.push(&file);
  }

  std::vector<std::unique_ptr<File>> files_;
  std::priority_queue<File*, std::vector<File*>, Later> waiting_;
  File* current_ = nullptr;
  bool started_ = false;
  double total_size_ = 0;
  std::vector<Damage> damage_;
};

}  // namespace

std::unique_ptr<Reader> open_files(const std::vector<std::string>& paths, uint32_t first_index) {
  start_wiretap();
  // A day of ring-buffer files can outnumber the default 1024 descriptors.
  if (rlimit limit{}; paths.size() > 500 && getrlimit(RLIMIT_NOFILE, &limit) == 0) {
    limit.rlim_cur = limit.rlim_max;
    setrlimit(RLIMIT_NOFILE, &limit);
  }
  return std::make_unique<Timeline>(paths, first_index);
}

}  // namespace nasverdict::capture

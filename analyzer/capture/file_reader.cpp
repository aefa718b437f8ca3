#include "capture/file_reader.h"

#include <sys/resource.h>

#include <filesystem>
#include <queue>

#include "capture/pcap_reader.h"
#include "capture/wiretap_file.h"

namespace nasverdict::capture {
namespace {

/// Read the quick way for as long as it is plain. It is closed as soon as it ends.
class File {
 public:
  File(std::string path, uint32_t index) : path_(std::move(path)), plain_(PcapReader::open(path_)) {
    frame.id.file = index;
    if (!plain_) any_ = std::make_unique<WiretapFile>(path_);
    std::error_code no_size;
    const auto size = std::filesystem::file_size(path_, no_size);
    size_ = no_size ? 0 : static_cast<int64_t>(size);
  }

  bool advance(std::vector<Reader::Damage>& damage) {
    ++frame.id.number;
    return (plain_ && plain_->read(frame)) || read_with_wiretap(damage);
  }
  int64_t size() const { return size_; }
  int64_t octets_read() const { return plain_ ? plain_->octets_read() : any_ ? any_->octets_read() : size_; }

  Frame frame;

 private:
  bool read_with_wiretap(std::vector<Reader::Damage>& damage) {
    std::string what;
    const bool readable = !plain_ || (!plain_->is_read_whole() && catch_up(what));
    plain_.reset();
    if (readable && any_->read(frame, what)) return true;
    if (!what.empty()) damage.push_back({frame.id, std::move(what)});
    any_.reset();
    return false;
  }

  /// Wiretap can only start at the beginning.
  bool catch_up(std::string& damage) {
    try {
      any_ = std::make_unique<WiretapFile>(path_);
    } catch (const Error& error) {
      damage = error.what();
      return false;
    }
    for (uint32_t number = 1; number < frame.id.number; ++number) {
      if (any_->read(frame, damage)) continue;
      if (damage.empty()) damage = "the file has shrunk while it was read";
      return false;
    }
    return true;
  }

  std::string path_;
  std::unique_ptr<PcapReader> plain_;
  std::unique_ptr<WiretapFile> any_;
  int64_t size_ = 0;
};

/// Always takes the earliest of the files' next frames, so each file keeps its own order.
class Timeline final : public Reader {
 public:
  Timeline(const std::vector<std::string>& paths, uint32_t first_index) {
    for (const std::string& path : paths) files_.push_back(std::make_unique<File>(path, first_index++));
  }

  bool read(Frame& frame) override {
    if (!started_) {
      for (const auto& file : files_) {
        if (file->advance(damage_)) waiting_.push(file.get());
      }
      started_ = true;
    }
    if (current_ && !current_->advance(damage_)) current_ = nullptr;
    if (!waiting_.empty() && (!current_ || Later()(current_, waiting_.top()))) {
      if (current_) waiting_.push(current_);
      current_ = waiting_.top();
      waiting_.pop();
    }
    if (current_) frame = current_->frame;
    return current_ != nullptr;
  }

  double progress() const override {
    double done = 0;
    double total = 0;
    for (const auto& file : files_) {
      done += static_cast<double>(file->octets_read());
      total += static_cast<double>(file->size());
    }
    return total > 0 ? std::min(done / total, 1.0) : -1;
  }
  std::vector<Damage> damage() const override { return damage_; }

 private:
  struct Later {
    bool operator()(const File* a, const File* b) const {
      return std::tie(a->frame.timestamp, a->frame.id) > std::tie(b->frame.timestamp, b->frame.id);
    }
  };

  std::vector<std::unique_ptr<File>> files_;
  std::priority_queue<File*, std::vector<File*>, Later> waiting_;
  File* current_ = nullptr;
  bool started_ = false;
  std::vector<Damage> damage_;
};

}  // namespace

std::unique_ptr<Reader> open_files(const std::vector<std::string>& paths, uint32_t first_index) {
  // A day of ring-buffer files can outnumber the default 1024 descriptors.
  if (rlimit limit{}; paths.size() > 500 && getrlimit(RLIMIT_NOFILE, &limit) == 0) {
    limit.rlim_cur = limit.rlim_max;
    setrlimit(RLIMIT_NOFILE, &limit);
  }
  return std::make_unique<Timeline>(paths, first_index);
}

}  // namespace nasverdict::capture

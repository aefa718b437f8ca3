#include "capture/file_reader.h"

#include <sys/resource.h>

#include <filesystem>
#include <queue>

#include "capture/file_format.h"

namespace nasverdict::capture {
namespace {

/// One file and its next frame. The file is closed as soon as it ends.
class File {
 public:
  File(const std::string& path, uint32_t index) : reader_(open_file(path)) {
    frame.id.file = index;
    std::error_code no_size;
    const auto size = std::filesystem::file_size(path, no_size);
    size_ = no_size ? 0 : static_cast<int64_t>(size);
  }

  bool advance(std::vector<Reader::Damage>& damage) {
    ++frame.id.number;
    if (reader_->read(frame)) return true;
    damage.insert(damage.end(), reader_->damage().begin(), reader_->damage().end());
    reader_.reset();
    return false;
  }
  int64_t size() const { return size_; }
  int64_t octets_read() const { return reader_ ? reader_->octets_read() : size_; }

  Frame frame;

 private:
  std::unique_ptr<FileReader> reader_;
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

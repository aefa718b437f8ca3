#include "capture/octet_stream.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>

#include "core/types.h"

namespace nasverdict::capture {
namespace {

// Most files are only looked at and then opened by another reader, so the first read is small.
constexpr size_t first_read = 4 << 10;
constexpr size_t full_read = 64 << 10;

}  // namespace

Descriptor::~Descriptor() {
  if (number_ >= 0) close(number_);
}

OctetStream::OctetStream(const std::string& path)
    : path_(path),
      file_(path == "-" ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0) : open(path.c_str(), O_RDONLY | O_CLOEXEC)) {
  struct stat status {};
  if (file_.number() < 0 || fstat(file_.number(), &status) != 0)
    throw Error(fmt::format("{}: {}", name(), strerror(errno)));
  if (S_ISDIR(status.st_mode)) throw Error(name() + ": this is a folder; name the capture files in it");
  can_be_reopened_ = path != "-" && S_ISREG(status.st_mode);

  const Bytes start = look_ahead(4);
  if (start.empty()) throw Error(fmt::format("{}: {}", name(), damage_.empty() ? "the file is empty" : damage_));
  decompressor_ = Decompressor::recognise(start);
  if (!decompressor_) return;
  compressed_.assign(start.begin(), start.end());
  compressed_left_ = compressed_;
  end_ = 0;
}

bool OctetStream::read_more() {
  if (ended_) return false;
  const size_t kept = end_ - start_;
  if (start_ != 0) std::memmove(buffer_.data(), buffer_.data() + start_, kept);
  start_ = 0;
  buffer_.resize(std::max(buffer_.size(), kept + (buffer_.empty() ? first_read : full_read)));
  const std::span<uint8_t> room = std::span(buffer_).subspan(kept);
  end_ = kept + (decompressor_ ? read_compressed(room) : read_raw(room));
  ended_ = end_ == kept || !damage_.empty();
  return end_ != kept;
}

Bytes OctetStream::look_ahead(size_t count) {
  while (unread().size() < count && read_more()) {
  }
  return unread();
}

size_t OctetStream::read_raw(std::span<uint8_t> into) {
  ssize_t count = -1;
  while ((count = read(file_.number(), into.data(), into.size())) < 0) {
    if (errno == EINTR) continue;
    damage_ = strerror(errno);
    return 0;
  }
  octets_read_ += count;
  return static_cast<size_t>(count);
}

size_t OctetStream::read_compressed(std::span<uint8_t> into) {
  while (true) {
    // The decompressor may still hold output when it has taken all the input, so it is asked first.
    const Decompressor::Progress progress = decompressor_->decompress(compressed_left_, into);
    compressed_left_ = compressed_left_.subspan(progress.taken);
    if (progress.damaged) damage_ = "the compressed data is damaged";
    const bool has_moved = progress.taken + progress.written != 0;
    if (has_moved) may_end_ = progress.may_end;
    if (progress.written != 0 || progress.damaged) return progress.written;
    if (has_moved) continue;

    compressed_.resize(full_read);
    compressed_left_ = Bytes(compressed_).first(read_raw(compressed_));
    if (!compressed_left_.empty()) continue;
    if (!may_end_ && damage_.empty()) damage_ = "the compressed data ends early";
    return 0;
  }
}

}  // namespace nasverdict::capture

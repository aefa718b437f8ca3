#include "capture/decompressor.h"

#define ZLIB_CONST
#include <lz4frame.h>
#include <zlib.h>
#include <zstd.h>

#include <new>

namespace nasverdict::capture {
namespace {

class Gzip final : public Decompressor {
 public:
  Gzip() {
    constexpr int expect_gzip_header = 16;
    if (inflateInit2(&stream_, MAX_WBITS + expect_gzip_header) != Z_OK) throw std::bad_alloc();
  }
  ~Gzip() override { inflateEnd(&stream_); }

  Progress decompress(Bytes input, std::span<uint8_t> output) override {
    stream_.next_in = input.data();
    stream_.avail_in = static_cast<uInt>(input.size());
    stream_.next_out = output.data();
    stream_.avail_out = static_cast<uInt>(output.size());
    const int status = inflate(&stream_, Z_NO_FLUSH);
    const Progress progress{input.size() - stream_.avail_in, output.size() - stream_.avail_out,
                            status != Z_OK && status != Z_STREAM_END && status != Z_BUF_ERROR, status == Z_STREAM_END};
    if (status == Z_STREAM_END) inflateReset(&stream_);  // Another gzip member may follow.
    return progress;
  }

 private:
  z_stream stream_{};
};

class Zstandard final : public Decompressor {
 public:
  Zstandard() {
    if (!context_) throw std::bad_alloc();
  }

  Progress decompress(Bytes input, std::span<uint8_t> output) override {
    ZSTD_inBuffer in{input.data(), input.size(), 0};
    ZSTD_outBuffer out{output.data(), output.size(), 0};
    const size_t status = ZSTD_decompressStream(context_.get(), &out, &in);
    return {in.pos, out.pos, ZSTD_isError(status) != 0, status == 0};
  }

 private:
  std::unique_ptr<ZSTD_DCtx, decltype(&ZSTD_freeDCtx)> context_{ZSTD_createDCtx(), ZSTD_freeDCtx};
};

class Lz4 final : public Decompressor {
 public:
  Lz4() {
    if (LZ4F_isError(LZ4F_createDecompressionContext(&context_, LZ4F_VERSION)) != 0) throw std::bad_alloc();
  }
  ~Lz4() override { LZ4F_freeDecompressionContext(context_); }

  Progress decompress(Bytes input, std::span<uint8_t> output) override {
    size_t taken = input.size();
    size_t written = output.size();
    const size_t status = LZ4F_decompress(context_, output.data(), &written, input.data(), &taken, nullptr);
    if (LZ4F_isError(status) != 0) return {.damaged = true};
    return {taken, written, false, status == 0};
  }

 private:
  LZ4F_dctx* context_ = nullptr;
};

}  // namespace

std::unique_ptr<Decompressor> Decompressor::recognise(Bytes start) {
  const std::string_view magic = as_text(start);
  if (magic.starts_with("\x1f\x8b\x08")) return std::make_unique<Gzip>();
  if (magic.starts_with("\x28\xb5\x2f\xfd")) return std::make_unique<Zstandard>();
  if (magic.starts_with("\x04\x22\x4d\x18")) return std::make_unique<Lz4>();
  return nullptr;
}

}  // namespace nasverdict::capture

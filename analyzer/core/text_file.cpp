#include "core/text_file.h"

#include <fmt/format.h>
#include <glib.h>

#include <array>
#include <cerrno>
#include <cstdio>
#include <cstring>
#include <memory>

#include "core/types.h"

namespace nasverdict {
namespace {

const char* encoding_of(std::string_view bytes) {
  using namespace std::string_view_literals;
  if (bytes.starts_with("\xff\xfe\0\0"sv) || bytes.starts_with("\0\0\xfe\xff"sv)) return "UTF-32";
  if (bytes.starts_with("\xff\xfe") || bytes.starts_with("\xfe\xff")) return "UTF-16";
  if (bytes.size() >= 2 && (bytes[0] == 0) != (bytes[1] == 0)) return bytes[0] == 0 ? "UTF-16BE" : "UTF-16LE";
  // All that matters in these files is ASCII, so a wrong code page can spoil only remarks.
  return g_utf8_validate_len(bytes.data(), bytes.size(), nullptr) ? nullptr : "WINDOWS-1252";
}

void replace_all(std::string& text, std::string_view from, std::string_view to) {
  if (text.find(from) == std::string::npos) return;
  std::string result;
  size_t done = 0;
  for (size_t at = 0; (at = text.find(from, done)) != std::string::npos; done = at + from.size()) {
    result.append(text, done, at - done).append(to);
  }
  text = result.append(text, done);
}

}  // namespace

std::string decode_text(std::string bytes) {
  if (const char* encoding = encoding_of(bytes)) {
    gsize size = 0;
    const std::unique_ptr<char, decltype(&g_free)> converted(
        g_convert(bytes.data(), static_cast<gssize>(bytes.size()), "UTF-8", encoding, nullptr, &size, nullptr), g_free);
    if (converted) bytes.assign(converted.get(), size);
  }
  replace_all(bytes, "\xef\xbb\xbf", "");  // Byte order mark.
  replace_all(bytes, "\xc2\xa0", " ");     // No-break space, from text pasted out of a document.
  replace_all(bytes, "\r\r\n", "\n");
  replace_all(bytes, "\r\n", "\n");
  replace_all(bytes, "\r", "\n");
  if (bytes.ends_with('\x1a')) bytes.pop_back();  // DOS end-of-file mark.
  return bytes;
}

std::string read_text_file(const std::filesystem::path& path, size_t max_size) {
  const std::unique_ptr<FILE, decltype(&fclose)> file(fopen(path.c_str(), "rb"), fclose);
  std::string bytes;
  std::array<char, 16384> block{};
  while (file && !feof(file.get()) && !ferror(file.get())) {
    bytes.append(block.data(), fread(block.data(), 1, block.size(), file.get()));
    if (bytes.size() > max_size) {
      throw Error(fmt::format("{}: larger than the limit of {} KiB", path.string(), max_size / 1024));
    }
  }
  if (!file || ferror(file.get())) throw Error(fmt::format("{}: {}", path.string(), strerror(errno)));
  return decode_text(std::move(bytes));
}

}  // namespace nasverdict

#include "capture/file_format.h"

#include <fmt/format.h>

#include <filesystem>

#include "capture/diag_log.h"
#include "capture/packet_file.h"

namespace nasverdict::capture {
namespace {

using namespace std::string_view_literals;

struct Format {
  bool (*recognises)(OctetStream& input);
  std::unique_ptr<FileReader> (*open)(std::unique_ptr<OctetStream> input);
};

// The first that recognises a file reads it. Wiretap knows some eighty more formats, and is asked about all the rest.
constexpr std::array formats{
    Format{is_pcap_or_pcapng, open_packet_file},
    Format{is_diag_log, open_diag_log},
    Format{[](OctetStream& /*input*/) { return true; }, open_packet_file},
};

/// A kind of file that people give in place of a capture.
struct UnreadFormat {
  size_t offset;
  std::string_view magic;
  std::string_view also_holds;  ///< Somewhere near the start.
  std::string_view advice;
};

constexpr std::string_view spreadsheet = "this is a spreadsheet, not a capture; give the capture that it was made from";
constexpr std::string_view office_file = "this is a spreadsheet or another office document, not a capture";
constexpr std::string_view zip = "PK\x03\x04";
constexpr std::array unread_formats{
    UnreadFormat{
        0, "\xfd\x37\x7a\x58\x5a\0"sv, "",
        "this is compressed with xz, which is not read; unpack it, or pipe it in with `xz -dc FILE | nasverdict "
        "check -`"},
    UnreadFormat{0, "BZh", "",
                 "this is compressed with bzip2, which is not read; unpack it, or pipe it in with `bzip2 -dc FILE | "
                 "nasverdict check -`"},
    UnreadFormat{0, zip, "xl/w", spreadsheet},
    UnreadFormat{0, zip, "opendocument.spreadsheet", spreadsheet},
    UnreadFormat{0, zip, "[Content_Types].xml", office_file},
    UnreadFormat{0, zip, "", "this is a zip archive; unpack it, and give the captures in it"},
    UnreadFormat{0, "\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", "", office_file},
    UnreadFormat{0, "7z\xbc\xaf\x27\x1c", "", "this is a 7z archive; unpack it, and give the captures in it"},
    UnreadFormat{0, "Rar!\x1a\x07", "", "this is a RAR archive; unpack it, and give the captures in it"},
    UnreadFormat{257, "ustar", "", "this is a tar archive; unpack it, and give the captures in it"},
    UnreadFormat{0, R"("No.","Time")", "",
                 "this is Wireshark's packet list, exported as CSV for a spreadsheet; give the capture itself"},
};

/// Looks only at what has come so far, so that a live pipe is not kept waiting.
const UnreadFormat* unread_format_of(OctetStream& input) {
  if (is_pcap_or_pcapng(input)) return nullptr;
  const Bytes start = input.look_ahead(12);
  const auto* found = std::ranges::find_if(unread_formats, [&](const UnreadFormat& format) {
    return as_text(after(start, format.offset)).starts_with(format.magic) &&
           as_text(start).find(format.also_holds) != std::string_view::npos;
  });
  return found == unread_formats.end() ? nullptr : found;
}

/// The name of the application is the first option of a pcapng file that this program writes.
bool was_written_by(OctetStream& input, std::string_view application) {
  constexpr size_t offset = 28;
  return as_text(after(input.look_ahead(offset + application.size()), offset)).starts_with(application);
}

}  // namespace

bool is_deciphered(const std::string& path) {
  std::error_code missing;
  if (!std::filesystem::is_regular_file(path, missing)) return false;
  OctetStream input(path);
  return was_written_by(input, deciphering_mark);
}

std::unique_ptr<FileReader> open_file(const std::string& path) {
  auto input = std::make_unique<OctetStream>(path);
  if (const UnreadFormat* unread = unread_format_of(*input))
    throw Error(fmt::format("{}: {}", input->name(), unread->advice));
  const auto* format = std::ranges::find_if(formats, [&](const Format& known) { return known.recognises(*input); });
  return format->open(std::move(input));
}

FileContents contents_of(const std::string& path) {
  std::error_code missing;
  if (!std::filesystem::is_regular_file(path, missing) || std::filesystem::is_empty(path, missing))
    return FileContents::nothing;
  bool looks_like_one = false;
  try {
    OctetStream input(path);
    if (unread_format_of(input) || (!is_pcap_or_pcapng(input) && is_diag_log(input))) return FileContents::capture;
    looks_like_one = is_pcap_or_pcapng(input);
    const std::unique_ptr<FileReader> reader = open_file(path);
    Frame first{.id = {0, 1}};
    if (!reader->read(first))
      return looks_like_one && reader->damage().empty() ? FileContents::nothing
             : reader->damage().empty()                 ? FileContents::other
                                                        : FileContents::capture;
    if (first.extract) return FileContents::extract;
    return was_written_by(input, conversion_mark) ? FileContents::conversion : FileContents::capture;
  } catch (const Error&) {
    return looks_like_one ? FileContents::capture : FileContents::other;
  }
}

}  // namespace nasverdict::capture

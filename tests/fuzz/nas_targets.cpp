// Fuzz targets for NAS and for key files.
#include "core/text_file.h"
#include "fuzz/target_parts.h"
#include "generator/play.h"
#include "report/ie_tree.h"
#include "security/key_file.h"

namespace nasverdict::fuzz {
namespace {

bool run_nas(Bytes input) {
  size_t values = 0;
  nas::implied_direction(input);
  for (const Direction direction : {Direction::uplink, Direction::downlink}) {
    nas::Contents contents;
    if (!contents.parse(nas::body_of(input), direction)) continue;
    values += contents.is_exact(direction) ? 1U : 0U;
    for (const nas::Message* message : {contents.emm(), contents.esm()}) {
      if (message) values += report::flatten(report::ie_tree(*message, false)).size();
    }
  }
  return values != 0;
}

Seeds nas_seeds() {
  Seeds seeds;
  for_each_script([&](const Script& script) {
    for (const Played& played : play(script)) {
      for (const PlayedNas& nas : played.nas) seeds.push_back(nas.plain);
    }
  });
  return seeds;
}

bool run_keys(Bytes input) {
  try {
    return !security::parse_keys(decode_text(std::string(as_text(input))), "keys.csv").empty();
  } catch (const Error&) {
    return false;
  }
}

Seeds key_seeds() {
  const std::string key(32, 'a');
  Seeds seeds;
  for (const std::string& text :
       {key_file_for(Script{}), fmt::format("IMSI;KASME\r\n001010000000001;0x{0}{0}\r\n", key),
        fmt::format("# users\nue1,mil,001010123456780,{0},opc,{0},8000,000000001234,7,dynamic\n", key)}) {
    seeds.emplace_back(text.begin(), text.end());
    Buffer& wide = seeds.emplace_back(Buffer{0xff, 0xfe});
    for (const char letter : text) wide.insert(wide.end(), {static_cast<uint8_t>(letter), 0});
  }
  return seeds;
}

}  // namespace

std::vector<Target> nas_targets() { return {{"nas", run_nas, nas_seeds}, {"keys", run_keys, key_seeds}}; }

}  // namespace nasverdict::fuzz

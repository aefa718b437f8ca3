// Fuzz targets for NAS and for key files.
#include "core/text_file.h"
#include "fuzz/target_parts.h"
#include "generator/nas_5gs.h"
#include "generator/nas_samples.h"
#include "generator/play_5gs.h"
#include "nas/ie_values.h"
#include "report/ie_tree.h"
#include "security/key_file.h"
#include "security/nas_security.h"
#include "security/suci.h"

namespace nasverdict::fuzz {
namespace {

size_t read_as_every_view(const nas::Message& message) {
  size_t size = 0;
  for (const nas::Defect& defect : message.defects()) size += to_text(defect).size();
  for (size_t i = 0; i < message.size(); ++i) {
    const Bytes value = message.value_at(i);
    size += nas::tais_in(value, System::eps).size() + nas::tais_in(value, System::fivegs).size() +
            nas::slices_in(value).size() + nas::network_name_text(value).size() + nas::time_and_zone_text(value).size();
  }
  return size;
}

bool run_nas(Bytes input) {
  size_t values = 0;
  nas::implied_direction(input);
  for (const Direction direction : {Direction::uplink, Direction::downlink}) {
    nas::Contents contents;
    if (!contents.parse(nas::body_of(input), direction)) continue;
    values += contents.is_exact(direction) ? 1U : 0U;
    for (const nas::Message* message : {&contents.outer(), contents.inner(), contents.replayed()}) {
      if (message) values += report::flatten(report::ie_tree(*message, false)).size() + read_as_every_view(*message);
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
  for (const NasSample& sample : nas_samples()) {
    if (!sample.is_optional) seeds.push_back(sample.octets);
  }
  return seeds;
}

/// One UE's 5GS PDUs, each after an octet for its direction and two for its length, read with the right keys.
bool run_nas_5gs(Bytes input) {
  static const security::KeyStore keys = security::parse_keys(key_file_for(Script{}), "keys.csv");
  static const std::array<Key256, 1> home_network_keys{{{1, 2, 3}}};
  security::NasSecurity security;
  security::KeySearch search(0);
  Diagnostics diagnostics;
  Buffer scratch;
  const security::SecurityInputs inputs{keys, search,         diagnostics, scratch,
                                        {},   System::fivegs, Imsi::none,  {Plmn{Cell{}.plmn}}};
  nas::Contents contents;
  size_t values = 0;
  for (ByteReader reader(input); !reader.empty();) {
    const Direction direction = (reader.u8() & 1) == 0 ? up : down;
    if (!security.read({reader.take(reader.u16())}, direction, inputs, contents).is_readable()) continue;
    const nas::Message& message = contents.outer();
    values += run_nas(message.octets()) ? 1U : 0U;
    if (message.id() == MessageId::authentication_request_5gs) security.on_authentication_request(message, inputs);
    if (security.challenge()) security.challenge()->facts(message);
    if (const auto suci = nas::suci_in(message.find(nas::Ie::mobile_identity_5gs).value_or(Bytes{})))
      security::reveal(*suci, home_network_keys);
  }
  return values != 0;
}

Seeds nas_5gs_seeds() {
  Seeds seeds;
  for (const uint8_t variant : std::initializer_list<uint8_t>{0, 1, 2}) {
    Script script;
    script.ciphering = variant == 2 ? 2 : 0;
    fivegs::establish(fivegs::registered(script, variant == 1), 1, 1);
    script.connect(Cause::mo_data, fivegs::with_container(fivegs::service_request(script.m_tmsi)));
    script.nas("register", up)["identity"] = fivegs::concealed_suci(Cell{}.plmn, variant, Buffer(46, 2));
    Buffer& seed = seeds.emplace_back();
    for (const Played& played : play_5gs(script)) {
      for (const PlayedNas& nas : played.nas)
        seed = std::move(seed) + number(index_of(nas.direction), 1) + lv_e(nas.wire);
    }
  }
  for (const NasSample& sample : nas_samples()) {
    if (nas::is_5gs_pdu(sample.octets)) seeds.push_back(number(index_of(sample.direction), 1) + lv_e(sample.octets));
  }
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

std::vector<Target> nas_targets() {
  return {{"nas", run_nas, nas_seeds}, {"nas-5gs", run_nas_5gs, nas_5gs_seeds}, {"keys", run_keys, key_seeds}};
}

}  // namespace nasverdict::fuzz

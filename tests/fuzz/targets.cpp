#include "fuzz/targets.h"

#include <fmt/format.h>

#include "capture/frame_store.h"
#include "capture/pcapng_writer.h"
#include "cli/rrc_module.h"
#include "core/text_file.h"
#include "fuzz/frames.h"
#include "fuzz/long_way.h"
#include "generator/cases.h"
#include "generator/ngap.h"
#include "generator/radio_taps.h"
#include "generator/s1_tap.h"
#include "pipeline/built_in_rules.h"
#include "pipeline/options.h"
#include "report/ie_tree.h"
#include "report/listing.h"
#include "report/rule_text.h"
#include "s1ap/details.h"
#include "security/key_file.h"

namespace nasverdict::fuzz {
namespace {

using namespace generator;
using Seeds = std::vector<Buffer>;

void for_each_script(const std::function<void(const Script&)>& take) {
  for (const Case& known : all_cases()) take(conforming(known.id));
  for (uint8_t algorithm = 1; algorithm <= 3; ++algorithm) take(ciphered(conforming("10.7.2"), algorithm));
}

// Capture files.

bool run_file(Bytes input) { return read_both_ways(input) != 0; }

Seeds file_seeds() {
  const Buffer data = hex("0102030405");
  const Buffer record = hex("80e45569 20a10700 05000000 06000000") + data;
  Seeds seeds;
  for (const char* magic : {"d4c3b2a1", "4d3cb2a1"})
    seeds.push_back(hex(magic) + hex("0200 0400 00000000 00000000 ffff0000 01000000") + record + record);

  Buffer& blocks = seeds.emplace_back();
  capture::PcapngWriter writer([&](Bytes block) { blocks.insert(blocks.end(), block.begin(), block.end()); });
  for (const int link : {1, 113, 1}) writer.write({{}, epoch + 1ns, true, link, data});
  // Interface statistics, an interface that counts microseconds, and a packet on it with flags.
  blocks = blocks + hex("05000000 18000000 00000000 00000000 00000000 18000000") +
           hex("01000000 14000000 65000000 00000000 14000000") +
           hex("06000000 30000000 02000000 01000000 07000000 04000000 04000000 01020304 0200 0400 01000000 00000000 "
               "30000000");
  writer.write({{}, epoch, true, 1, data}, {"a comment"});
  return seeds;
}

// Link layers and SCTP.

/// Reads every octet that it is given.
struct Reader final : transport::ApSink, transport::RadioSink {
  void on_pdu(const transport::ApPayload& payload) override { read(payload.data); }
  void on_gap(Stamp /*at*/, const transport::Flow& /*flow*/) override {}
  void on_unacknowledged(Stamp /*at*/, const transport::Flow& /*flow*/, uint32_t /*first_tsn*/,
                         transport::Delivery /*delivery*/) override {}
  void on_association_end(Stamp /*at*/, const transport::Flow& /*flow*/, std::string_view /*how*/) override {}
  void on_gap_everywhere(Stamp /*at*/) override {}
  void on_radio(const transport::RadioPayload& payload) override { read(payload.data); }
  void read(Bytes data) { octets.insert(octets.end(), data.begin(), data.end()); }
  Buffer octets;
};

bool run_transport(Bytes input) {
  Reader reader;
  Diagnostics diagnostics;
  capture::Clock clock(diagnostics);
  transport::Demux demux(reader, reader, diagnostics, {});
  unpack(input, [&](const capture::Frame& frame) {
    const Stamp now = clock.place(frame);
    demux.on_frame(frame, now, 0ns);
    demux.advance(now.time);
  });
  demux.finish();
  return !reader.octets.empty();
}

Seeds transport_seeds() {
  const Script script = conforming("10.7.2");
  return {pack(s1_capture(script)),
          pack(s1_capture(script, {.ipv6 = true, .acknowledge = true})),
          pack(s1_capture(script, {.first_tsn = 0xfffffffd, .two_paths = true, .fragment = 24})),
          pack(modem_log(script)),
          pack(nas_log(script)),
          pack(mac_capture(script))};
}

// S1AP and NAS.

template <System Kind>
bool run_application_protocol(Bytes input) {
  s1ap::Pdu pdu;
  s1ap::Details details;
  if (!s1ap::decode(Kind, input, pdu, &details)) return false;
  Reader reader;
  reader.read(pdu.handover_container);
  for (const Bytes nas : pdu.nas) reader.read(nas);
  return true;
}

Seeds s1ap_seeds() {
  Seeds seeds;
  for_each_script([&](const Script& script) {
    for (const S1Message& message : s1ap_messages(script, {})) seeds.push_back(message.pdu);
  });
  return seeds;
}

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

// Frames through the pipeline.

Setup setup_with(const std::vector<std::string>& cases) {
  Options options;
  options.cases = cases;
  options.monitors = true;
  Setup setup = make_setup(options, cli::rrc_module);
  setup.keys = security::parse_keys(key_file_for(Script{}), "keys.csv");
  return setup;
}

struct Discard final : engine::ResultSink {
  void on_result(const engine::Result& /*result*/) override {}
};

/// Every frame's data goes through `wrap`, and is given this link type.
bool run_radio(Bytes input, int link, Buffer (*wrap)(Bytes)) {
  static const Setup setup = setup_with({});
  Discard discard;
  const auto analyzer = std::make_unique<Analyzer>(setup, discard, nullptr);
  unpack(input, [&](capture::Frame frame) {
    const Buffer wrapped = wrap(frame.data);
    frame.link = link;
    frame.data = wrapped;
    frame.wire_size = 0;
    analyzer->on_frame(frame);
  });
  analyzer->finish();
  return analyzer->diagnostics().counts.ues != 0;
}

bool run_mac(Bytes input) {
  return run_radio(input, 147, [](Bytes data) { return Buffer(data.begin(), data.end()); });
}

Seeds mac_seeds() {
  const Script script = conforming("10.7.2");
  return {pack(mac_capture(script, {.udp_framing = false})),
          pack(mac_capture(script, {.segment = 30, .resegment = true, .udp_framing = false})),
          pack(mac_capture(ciphered(script, 2), {.repeat = true, .udp_framing = false})),
          pack(mac_capture(conforming("22.6.3"), {.udp_framing = false}))};
}

bool run_gsmtap(Bytes input) {
  return run_radio(input, 228, [](Bytes data) { return ipv4(17, 1, 1, udp(4729, at_most(data, 60'000))); });
}

Seeds gsmtap_seeds() {
  Seeds seeds;
  for (const char* id : {"10.5.4", "22.6.3"}) {
    for (const LogOptions& options : {LogOptions{},
                                      {.rrc = false, .plain_copies = true, .protected_copies = true},
                                      {.plain_copies = true, .uplink_flag = false, .version_3_rrc = true}}) {
      const Capture log = modem_log(conforming(id), options);
      seeds.push_back(pack(log, log.front().link == 1 ? 42 : 28));
    }
  }
  return seeds;
}

/// All rules, with the report format chosen by the input's size.
bool run_pipeline(Bytes input) {
  static const Setup named = setup_with({"*"});
  static const Setup automatic = setup_with({"auto"});
  if (input.size() % 4 == 0) {
    static const BothWays monitors([] { return setup_with({}); });
    capture::FrameStore store;
    unpack(input, [&](const capture::Frame& frame) { store.add(frame); });
    monitors.judge(FrameReader(store.frames()));
  }
  size_t written = 0;
  const report::Write write = [&](std::string_view text) { written += text.size(); };
  const report::Presenter presenter{{"input"}, input.size() % 3 == 0, false};
  const std::array makers{report::make_json_report, report::make_jsonl_report, report::make_junit_report,
                          report::make_html_report};
  const size_t format = input.size() % (makers.size() + 1);
  const auto report = format < makers.size() ? makers[format](write, presenter)
                                             : report::make_text_report(write, presenter, {true, true});
  const auto analyzer = std::make_unique<Analyzer>(input.size() % 7 == 0 ? named : automatic, *report, nullptr);
  unpack(input, [&](const capture::Frame& frame) { analyzer->on_frame(frame); });
  analyzer->finish();
  report->finish(report::Summary("input", *analyzer));
  return written != 0 && analyzer->diagnostics().counts.ues != 0;
}

Seeds pipeline_seeds() {
  Seeds seeds{pack(modem_log(conforming("10.5.4"))), pack(nas_log(conforming("10.8.7")))};
  for_each_script([&](const Script& script) { seeds.push_back(pack(s1_capture(script))); });
  return seeds;
}

// Rule and key files.

rules::RuleSet compile(Bytes text) {
  static const rules::Catalog shared = [] {
    rules::Catalog catalog;
    for (const auto& [name, file] : built_in_rules()) {
      if (file.find("\nkind: shared") != std::string_view::npos) catalog.add(file, std::string(name));
    }
    return catalog;
  }();
  rules::Catalog catalog = shared;
  return catalog.check(catalog.add(as_text(text), "input.yaml"));
}

bool run_rules(Bytes input) {
  try {
    const rules::RuleSet set = compile(input);
    return std::ranges::all_of(set.rules, [](const auto& rule) { return !report::rule_page(*rule).empty(); });
  } catch (const Error&) {
    return false;
  }
}

Seeds rule_seeds() {
  Seeds seeds;
  for (const auto& [name, text] : built_in_rules()) seeds.emplace_back(text.begin(), text.end());
  return seeds;
}

/// Any rule must find the same with and without the engine's short cuts.
bool run_shortcuts(Bytes input) {
  static const Capture capture = [] {
    std::vector<Script> crowd;
    for (const char* id : {"10.4.1", "10.5.3", "10.7.4", "10.8.7"})
      crowd.push_back(faulty(id, static_cast<uint32_t>(crowd.size() + 1)));
    crowd.back().tail = 1000s;
    return s1_capture(crowd);
  }();
  try {
    BothWays([&] { return Setup{compile(input), {}, {}, {}}; }).judge(FrameReader(capture));
    return true;
  } catch (const Error&) {
    return false;
  }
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

const std::vector<Target>& targets() {
  static const std::vector<Target> all{{"file", run_file, file_seeds},
                                       {"transport", run_transport, transport_seeds},
                                       {"s1ap", run_application_protocol<System::eps>, s1ap_seeds},
                                       {"ngap", run_application_protocol<System::fivegs>, ngap_samples},
                                       {"nas", run_nas, nas_seeds},
                                       {"mac", run_mac, mac_seeds},
                                       {"gsmtap", run_gsmtap, gsmtap_seeds},
                                       {"rules", run_rules, rule_seeds},
                                       {"keys", run_keys, key_seeds},
                                       {"pipeline", run_pipeline, pipeline_seeds},
                                       {"shortcuts", run_shortcuts, rule_seeds}};
  return all;
}

}  // namespace nasverdict::fuzz

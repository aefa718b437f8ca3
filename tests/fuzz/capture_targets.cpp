// Fuzz targets for capture files, MAC and modem logs.
#include <fmt/format.h>
#include <sys/mman.h>
#include <unistd.h>

#include "capture/diag_log.h"
#include "capture/pcapng_writer.h"
#include "explain/digest.h"
#include "fuzz/frames.h"
#include "fuzz/long_way.h"
#include "fuzz/target_parts.h"
#include "generator/diag_log.h"
#include "generator/radio_taps.h"

namespace nasverdict::fuzz {
namespace {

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

/// Gives the frames of `feed` to the monitors and the procedures. True if they show a UE.
bool shows_a_ue(const std::function<void(Analyzer&)>& feed) {
  static const Setup setup = setup_with({});
  Discard discard;
  explain::Digest troubles;
  const auto analyzer = std::make_unique<Analyzer>(setup, discard, nullptr);
  analyzer->follow_procedures(troubles);
  feed(*analyzer);
  analyzer->finish();
  return analyzer->diagnostics().counts.ues != 0;
}

/// Every frame's data goes through `wrap`, and is given this link type.
bool run_radio(Bytes input, int link, Buffer (*wrap)(Bytes)) {
  return shows_a_ue([&](Analyzer& analyzer) {
    unpack(input, [&](capture::Frame frame) {
      const Buffer wrapped = wrap(frame.data);
      frame.link = link;
      frame.data = wrapped;
      frame.wire_size = 0;
      analyzer.on_frame(frame);
    });
  });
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

/// A modem log in any framing, compressed or not, and on through the pipeline.
bool run_diag(Bytes input) {
  const capture::Descriptor file(memfd_create("log", 0));
  if (input.empty() || write(file.number(), input.data(), input.size()) < 0) return false;
  auto octets = std::make_unique<capture::OctetStream>(fmt::format("/proc/self/fd/{}", file.number()));
  if (!capture::is_diag_log(*octets)) return false;
  const std::unique_ptr<capture::FileReader> reader = capture::open_diag_log(std::move(octets));
  return shows_a_ue([&](Analyzer& analyzer) {
    for (capture::Frame frame{.id = {0, 1}}; reader->read(frame); ++frame.id.number) analyzer.on_frame(frame);
  });
}

Seeds diag_seeds() {
  Script script;
  idle(script);
  Seeds seeds;
  for (const DiagFile kind :
       {DiagFile::qmdl, DiagFile::qmdl2, DiagFile::qmdl2_without_hdlc, DiagFile::dlf, DiagFile::hdf})
    seeds.push_back(diag_file(diag_records(script), kind));
  // With no CRC in the way, the fuzzer reaches the records' contents.
  for (const int version : {0, 2, 7, 9, 26, 30, 99}) {
    const DiagOptions options{static_cast<uint8_t>(version), true, 2};
    seeds.push_back(diag_file(diag_records(script, options), DiagFile::qmdl2_without_hdlc));
  }
  // 5GS NAS, and an RRC message in segments.
  const Buffer header = hex("01000000 0f0400");
  const Buffer session_request = hex("2e 05 01 c1 ffff");
  DiagRecords rare{{1000ms, 0xb801, header + session_request},
                   {1001ms, 0xb80b, header + hex("7e0067 01") + lv_e(session_request) + hex("12 05 81")},
                   {1100ms, 0xb80a, header + hex("7e0044 16")}};
  for (const uint8_t segment : std::initializer_list<uint8_t>{1, 2, 7})
    rare.push_back(diag_rrc_record(2s, 1, hex("2802"), {.rrc_version = 30}, segment));
  seeds.push_back(diag_file(rare, DiagFile::dlf));
  return seeds;
}

}  // namespace

std::vector<Target> capture_targets() {
  return {{"file", run_file, file_seeds},
          {"diag", run_diag, diag_seeds},
          {"mac", run_mac, mac_seeds},
          {"gsmtap", run_gsmtap, gsmtap_seeds}};
}

}  // namespace nasverdict::fuzz

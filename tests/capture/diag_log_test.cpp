#include "generator/diag_log.h"

#include <fmt/format.h>
#include <sys/mman.h>
#include <unistd.h>

#include "capture/diag_log.h"
#include "capture/file_reader.h"
#include "radio/gsmtap.h"
#include "support/judge.h"

namespace nasverdict::test {
namespace {

struct ReadLog {
  Capture frames;
  std::vector<capture::Reader::Damage> damage;

  bool is_cut_short() const {
    return std::ranges::count(damage, Anomaly::cut_short, &capture::Reader::Damage::anomaly) != 0;
  }
};

ReadLog read_log(Bytes octets) {
  const capture::Descriptor file(memfd_create("log", 0));
  REQUIRE(write(file.number(), octets.data(), octets.size()) == static_cast<ssize_t>(octets.size()));
  const auto reader = capture::open_files({fmt::format("/proc/self/fd/{}", file.number())});
  ReadLog log;
  for (capture::Frame frame; reader->read(frame);)
    log.frames.push_back({frame.timestamp - epoch, frame.link, {frame.data.begin(), frame.data.end()}});
  log.damage = reader->damage();
  return log;
}

Judged judge_log(const DiagRecords& records, const Request& request = {}) {
  return judge(read_log(diag_file(records)).frames, request);
}

radio::GsmtapPacket gsmtap_in(const Packet& packet) { return radio::parse_gsmtap(Bytes(packet.data).subspan(28)); }

size_t index_of_label(const DiagRecords& records, std::string_view label) {
  return static_cast<size_t>(std::ranges::find(records, label, &DiagRecord::label) - records.begin());
}

/// The file, with one bit wrong in the record that has this label.
Buffer with_bad_crc(const DiagRecords& records, std::string_view label) {
  Buffer file = diag_file(records);
  const auto before = static_cast<ptrdiff_t>(index_of_label(records, label));
  file.at(diag_file({records.begin(), records.begin() + before}).size() + 1) ^= 1;
  return file;
}

}  // namespace

TEST_CASE("DIAG: every framing gives the same messages, each once, and the same verdict") {
  const Script script = ciphered(faulty("10.8.7"), 2);
  const DiagRecords records = diag_records(script, {.protected_copies = true});
  for (const DiagFile kind :
       {DiagFile::qmdl, DiagFile::qmdl2, DiagFile::qmdl2_without_hdlc, DiagFile::dlf, DiagFile::hdf}) {
    CAPTURE(static_cast<int>(kind));
    const ReadLog log = read_log(diag_file(records, kind));
    REQUIRE(log.frames.size() == records.size());
    CHECK(std::chrono::abs(log.frames.back().time - records.back().time) < 1us);
    REQUIRE(log.damage.size() == 1);
    CHECK(log.damage[0].anomaly == Anomaly::other_log_packets);
    CHECK(log.damage[0].count == records.size());

    const Judged judged = judge(log.frames, {"10.8.7"});
    CHECK(judged.outcome() == "fail at 6");
    CHECK(judged.results.at(0).at.frame.number == index_of_label(records, "6") + 1);
    CHECK(judged.plain() == plain_messages(script));
    CHECK(judged.diagnostics.anomalies().empty());
  }
}

TEST_CASE("DIAG: every known version of the RRC record is read") {
  const Buffer pdu = hex("2802");
  for (const int version : {2, 3, 4, 6, 7, 8, 9, 12, 13, 14, 15, 16, 19, 20, 22, 24, 25, 26, 27, 29, 30, 31}) {
    CAPTURE(version);
    const DiagOptions options{.rrc_version = static_cast<uint8_t>(version), .earfcn = 6300};
    using enum radio::Channel;
    constexpr std::array channels{dl_ccch, dl_dcch, ul_ccch, ul_dcch, other, bcch_dl_sch, pcch};
    DiagRecords records;
    for (size_t i = 0; i < channels.size(); ++i)
      records.push_back(diag_rrc_record(1s, static_cast<uint8_t>(i), pdu, options));
    const Capture frames = read_log(diag_file(records)).frames;
    REQUIRE(frames.size() == channels.size());
    for (size_t i = 0; i < channels.size(); ++i) {
      const radio::GsmtapPacket packet = gsmtap_in(frames[i]);
      CHECK(packet.channel.channel == channels[i]);
      CHECK(packet.uplink_flag == (packet.channel.direction() == Direction::uplink));
      CHECK(same_bytes(packet.payload, pdu));
      CHECK(packet.cell == ServingCell{.pci = 301, .earfcn = 6300});
    }
  }
}

TEST_CASE("DIAG: NB-IoT has channel numbers of its own") {
  for (const int version : {19, 24}) {
    const DiagRecords records = diag_records(conforming("22.6.3"), {.rrc_version = static_cast<uint8_t>(version)});
    CHECK(judge_log(records, {"22.6.3"}).outcome() == "pass");
  }
}

TEST_CASE("DIAG: the segments of an RRC message are joined, and a missing one is a gap") {
  const DiagOptions options{.rrc_version = 30};
  const auto segment = [&](uint8_t number) { return diag_rrc_record(1s, 3, Buffer{number}, options, number); };
  const Capture whole = read_log(diag_file({segment(1), segment(2), segment(7)})).frames;
  REQUIRE(whole.size() == 1);
  CHECK(same_bytes(gsmtap_in(whole[0]).payload, hex("01 02 07")));
  const Capture broken = read_log(diag_file({segment(1), segment(3), segment(7)})).frames;
  REQUIRE_FALSE(broken.empty());
  for (const Packet& packet : broken) CHECK(gsmtap_in(packet).kind == radio::GsmtapPacket::Kind::damaged_record);
}

TEST_CASE("DIAG: no single damaged record fails or suspects a conforming UE") {
  Script script = ciphered(conforming("10.7.2"), 2);
  script.wait(1s).release().wait(1s).service({5, 6}).wait(1s).release();
  const DiagRecords records = diag_records(script);
  for (auto damaged = records.begin(); damaged != records.end(); ++damaged) {
    CAPTURE(damaged - records.begin());
    Buffer file = diag_file(records);
    file.at(diag_file({records.begin(), damaged}).size() + 1) ^= 1;
    const Judged judged = judge(read_log(file).frames);
    INFO(judged.reasons());
    CHECK(
        std::ranges::none_of(judged.results, [](const Result& r) { return r.verdict == Verdict::fail || r.suspect; }));
  }
}

TEST_CASE("DIAG: with an unknown RRC version, NAS is still judged") {
  const Script script = ciphered(faulty("10.8.7"), 2);
  const DiagRecords records = diag_records(script, {.rrc_version = 99});
  const Judged judged = judge_log(records, {"10.8.7"});
  CHECK(judged.outcome() == "fail at 6");
  CHECK(judged.plain() == plain_messages(script));
  const Diagnostics::Entry& unknown = judged.diagnostics[Anomaly::unknown_rrc_record];
  CHECK(unknown.count == static_cast<uint64_t>(std::ranges::count(records, 0xb0c0, &DiagRecord::code)));
  CHECK(unknown.detail == "version 99");
}

TEST_CASE("DIAG: plain records are no evidence of missing protection") {
  const Judged judged = judge_log(diag_records(ciphered(conforming("10.7.2"), 2), {.rrc_version = 0}));
  CHECK(judged.verdict == Verdict::pass);
  for (const Result& result : judged.results) CHECK((result.verdict != Verdict::fail && !result.suspect));
}

TEST_CASE("DIAG: two SIMs are two UEs, and their messages keep the order of the file") {
  Script second = faulty("10.8.7", 2);
  second.start = 13ms;
  const Judged judged = judge_log(interleaved(diag_records(conforming("10.8.7", 1), {.sim = 1}),
                                              diag_records(second, {.rrc_version = 0, .sim = 2})),
                                  {"10.8.7"});
  CHECK(judged.diagnostics.counts.ues == 2);
  CHECK(judged.count("10.8.7", Verdict::fail) == 1);
  CHECK(judged.count("10.8.7", Verdict::pass) == 1);
  CHECK(std::ranges::is_sorted(judged.nas, {}, &Seen::frame));
}

TEST_CASE("DIAG: a bad CRC is a gap, and what it hides fails no UE") {
  DiagRecords records = diag_records(conforming("10.8.7"), {.rrc_version = 0});
  const Judged damaged = judge(read_log(with_bad_crc(records, "6")).frames, {"10.8.7"});
  CHECK(damaged.verdict == Verdict::inconclusive);
  CHECK(damaged.count(Anomaly::damaged_log_record) == 1);

  // With no sign of loss, the same silence is the UE's.
  records.erase(records.begin() + static_cast<ptrdiff_t>(index_of_label(records, "6")));
  CHECK(judge_log(records, {"10.8.7"}).outcome() == "fail at 6");
}

TEST_CASE("DIAG: a log may start and end inside a record") {
  const DiagRecords records = diag_records(faulty("10.8.7"));
  for (const DiagFile kind : {DiagFile::qmdl, DiagFile::dlf}) {
    const Buffer file = diag_file(records, kind);
    const ReadLog log = read_log(Bytes(file).subspan(7, file.size() - 10));
    CHECK(log.frames.size() == records.size() - 1);
    CHECK(log.is_cut_short());
    const Judged judged = judge(log.frames, {"10.8.7"});
    CHECK(judged.outcome() == "fail at 6");
    CHECK(judged.count(Anomaly::damaged_log_record) == 0);
  }
}

TEST_CASE("DIAG: a clock that is not set still times the UE, but not across the moment when it is set") {
  const DiagRecords records = diag_records(faulty("10.8.7"));
  CHECK(judge(read_log(diag_file(records, DiagFile::qmdl, false)).frames, {"10.8.7"}).outcome() == "fail at 6");

  const auto moment = records.begin() + static_cast<ptrdiff_t>(index_of_label(records, "6") - 1);
  const Buffer file = diag_file({records.begin(), moment}, DiagFile::qmdl, false) + diag_file({moment, records.end()});
  const Judged judged = judge(read_log(file).frames, {"10.8.7"});
  CHECK(judged.verdict == Verdict::inconclusive);
  CHECK(judged.count(Anomaly::clock_jump) == 1);
}

TEST_CASE("DIAG: a log with only uplink records accuses nobody") {
  Script script = conforming("10.7.2");
  script.tail = 0s;
  DiagRecords records = diag_records(script, {.rrc_version = 0});
  std::erase_if(records, [](const DiagRecord& record) { return record.code % 2 == 0; });
  DiagRecords again = records;
  for (DiagRecord& record : again) record.time += 400s;
  const Judged judged = judge_log(interleaved(records, again));
  CHECK(judged.nas.size() == 2 * records.size());
  for (const Result& result : judged.results) CHECK((result.verdict != Verdict::fail && !result.suspect));
}

TEST_CASE("DIAG: the tracking area is that of the serving cell, under the PLMN that the UE selected") {
  const auto broadcast = [](uint16_t pci, uint16_t tracking_area) {
    BitWriter writer;
    // 001-01, and then 001-02 with its MCC left out.
    writer.put("0 1 000 0 001  1 0000 0000 0001 0 0000 0001 1  0 0 0000 0010 1").put(tracking_area, 16).put(pci, 28);
    return diag_rrc_record(1ms, 5, writer.put(0, 32).take(), {.pci = pci});
  };
  const Buffer complete = BitWriter().put("0 0100 00 0 00 0 0 001").string(hex("c7000000")).take();
  const DiagRecords records{broadcast(7, 100), broadcast(8, 200), diag_rrc_record(2ms, 3, complete, {.pci = 7})};

  struct Places final : ue::MessageObserver, engine::ResultSink {
    void on_lower_layer(const LowerLayerMessage& lower, ue::Identity /*ue*/) override { areas.push_back(lower.tai); }
    void on_nas(const ue::NasRecord& /*record*/) override {}
    void on_result(const Result& /*result*/) override {}
    std::vector<Tai> areas;
  } places;
  const auto analyzer = std::make_unique<Analyzer>(setup_for({}), places, &places);
  uint32_t number = 0;
  for (const Packet& packet : read_log(diag_file(records)).frames) analyzer->on_frame(as_frame(packet, ++number));
  analyzer->finish();
  CHECK(places.areas == std::vector{make_tai(Plmn{plmn_from_digits("00102")}, 100)});
}

TEST_CASE("DIAG: 5GS NAS is read, and a 5GSM message is one with its transport") {
  const Buffer header = hex("01000000 0f0400");
  const Buffer session_request = hex("2e 05 01 c1 ffff");
  const Buffer session_reject = hex("2e 05 01 c3 1b");
  const Buffer sent = hex("7e0067 01") + lv_e(session_request) + hex("12 05 81");
  const Buffer received = hex("7e0068 01") + lv_e(session_reject) + hex("12 05");
  const Judged judged = judge_log({{1000ms, 0xb801, header + session_request},
                                   {1001ms, 0xb80b, header + sent},
                                   {1100ms, 0xb80a, header + received},
                                   {1101ms, 0xb800, header + session_reject}});
  CHECK(judged.plain() == std::vector{sent, received});
  CHECK(judged.nas.at(0).direction == Direction::uplink);
  CHECK(judged.diagnostics.counts.ues == 1);
}

TEST_CASE("DIAG: other files are not taken for a log") {
  const std::string text = "The tilde ~ is the flag of HDLC } and the brace is its escape ~~~\n";
  Buffer counting(100'000);
  for (size_t i = 0; i < counting.size(); ++i) counting[i] = static_cast<uint8_t>(i * i >> 3);
  for (const Buffer& octets : {Buffer(text.begin(), text.end()), Buffer(5000), Buffer(5000, 0x7e), counting}) {
    const capture::Descriptor file(memfd_create("log", 0));
    REQUIRE(write(file.number(), octets.data(), octets.size()) == static_cast<ssize_t>(octets.size()));
    capture::OctetStream input(fmt::format("/proc/self/fd/{}", file.number()));
    CHECK_FALSE(capture::is_diag_log(input));
  }
}

}  // namespace nasverdict::test

#include "generator/diag_log.h"

#include <fstream>
#include <random>

#include "generator/cases.h"
#include "generator/radio_taps.h"

namespace nasverdict::generator {
namespace {

constexpr uint16_t measurement_record = 0xb193;

Buffer low_first(uint64_t value, size_t size) {
  Buffer octets = number(value, size);
  std::reverse(octets.begin(), octets.end());
  return octets;
}

/// The modem's number for the channel that has this GSMTAP subtype.
uint8_t modem_channel(uint8_t version, uint8_t subtype) {
  // DL-CCCH, DL-DCCH, UL-CCCH, UL-DCCH, BCCH-BCH, BCCH-DL-SCH, PCCH
  using Row = std::array<uint8_t, 7>;
  const bool like_19 = version == 19 || version >= 26;
  if (subtype >= 14) {
    constexpr std::array<uint8_t, 8> narrowband{48, 49, 50, 52, 45, 0, 46, 47};
    return static_cast<uint8_t>(narrowband.at(subtype - 14U) + (like_19 ? 0 : 9));
  }
  const Row row = like_19                          ? Row{8, 9, 10, 11, 1, 3, 7}
                  : version == 9 || version == 12  ? Row{12, 13, 14, 15, 8, 9, 11}
                  : version >= 14 && version != 22 ? Row{6, 7, 8, 9, 1, 2, 5}
                                                   : Row{5, 6, 7, 8, 1, 2, 4};
  return row.at(subtype);
}

void add_nas(DiagRecords& records, const Packet& packet, Bytes gsmtap, uint8_t sim) {
  const Bytes message = gsmtap.subspan(16);
  const unsigned uplink = (gsmtap[4] & 0x40) != 0 ? 1 : 0;
  const unsigned first_code = gsmtap[12] != 0 ? 0xb0ea : (message[0] & 0xf) == 2 ? 0xb0e2 : 0xb0ec;
  const Buffer header = hex("01090500");
  records.push_back({packet.time, static_cast<uint16_t>(first_code + uplink), header + message, sim, packet.label});
  // The container follows the attach result, T3412 and the TAI list. The copy runs on to the end of the message.
  if (first_code == 0xb0ec && message[1] == 0x42)
    records.push_back({packet.time, 0xb0e2, header + message.subspan(size_t{7} + message[4]), sim});
}

Buffer bare_record(const DiagRecord& record, bool clock_set) {
  constexpr Time start_of_count = std::chrono::seconds{315'964'800};
  const Time time = record.time + (clock_set ? epoch - start_of_count : 0s);
  const auto ticks = static_cast<uint64_t>(time / 1250us);
  const auto parts = static_cast<uint64_t>(time % 1250us * 49152 / 1250us);
  return low_first(record.body.size() + 12, 2) + low_first(record.code, 2) + low_first(ticks << 16 | parts, 8) +
         record.body;
}

Buffer log_packet(const DiagRecord& record, bool clock_set) {
  return (record.sim == 0 ? Buffer{} : hex("98010000") + low_first(record.sim, 4)) + hex("1000") +
         low_first(record.body.size() + 12, 2) + bare_record(record, clock_set);
}

Buffer hdlc_frame(const Buffer& packet) {
  unsigned crc = 0xffff;
  for (const uint8_t octet : packet) {
    crc ^= octet;
    for (int bit = 0; bit < 8; ++bit) crc = (crc & 1) != 0 ? crc >> 1 ^ 0x8408 : crc >> 1;
  }
  Buffer frame;
  for (const uint8_t octet : packet + low_first(~crc & 0xffff, 2)) {
    const bool is_special = octet == 0x7d || octet == 0x7e;
    if (is_special) frame.push_back(0x7d);
    frame.push_back(is_special ? static_cast<uint8_t>(octet ^ 0x20) : octet);
  }
  frame.push_back(0x7e);
  return frame;
}

Buffer framed(const DiagRecord& record, DiagFile kind, bool clock_set) {
  if (kind == DiagFile::dlf) return bare_record(record, clock_set);
  const Buffer packet = log_packet(record, clock_set);
  if (kind == DiagFile::hdf) return hex("0100 1000 2a00") + packet;
  if (kind == DiagFile::qmdl2_without_hdlc) return hex("7e01") + low_first(packet.size(), 2) + packet + hex("7e");
  return hdlc_frame(packet);
}

void write_octets(std::ofstream& file, Bytes octets) {
  if (!(file << as_text(octets))) throw Error("cannot write the log");
}

}  // namespace

DiagRecord diag_rrc_record(Time time, uint8_t subtype, Bytes pdu, const DiagOptions& options, uint8_t segment) {
  const uint8_t version = options.rrc_version;
  const Buffer body = Buffer{version} + hex(version >= 25 ? "0f40 0f60 01" : "0d20 01") + low_first(options.pci, 2) +
                      low_first(version >= 8 ? options.earfcn : options.earfcn & 0xffff, version >= 8 ? 4 : 2) +
                      low_first(0x1234, 2) + Buffer{modem_channel(version, subtype)} + Buffer(version >= 6 ? 4 : 0) +
                      low_first(pdu.size(), 2) + (version >= 30 ? Buffer{0, 0, segment} : Buffer{}) + pdu;
  return {time, 0xb0c0, body, options.sim};
}

DiagRecords diag_records(const Script& script, const DiagOptions& options) {
  constexpr size_t ethernet_ip_and_udp = 42;
  const LogOptions logged{
      .rrc = options.rrc_version != 0, .plain_copies = true, .protected_copies = options.protected_copies};
  DiagRecords records;
  for (const Packet& packet : modem_log(script, logged)) {
    const Bytes gsmtap = Bytes(packet.data).subspan(ethernet_ip_and_udp);
    if (gsmtap[2] == 0x12) {
      add_nas(records, packet, gsmtap, options.sim);
    } else {
      records.emplace_back(diag_rrc_record(packet.time, gsmtap[12], gsmtap.subspan(16), options)).label = packet.label;
    }
  }
  return records;
}

DiagRecords interleaved(DiagRecords a, const DiagRecords& b) {
  a.insert(a.end(), b.begin(), b.end());
  std::stable_sort(a.begin(), a.end(), [](const DiagRecord& x, const DiagRecord& y) { return x.time < y.time; });
  return a;
}

Buffer diag_file(const DiagRecords& records, DiagFile kind, bool clock_set) {
  Buffer file;
  if (kind == DiagFile::qmdl2 || kind == DiagFile::qmdl2_without_hdlc)
    file = low_first(26, 4) + hex(kind == DiagFile::qmdl2 ? "01 01" : "01 00") + low_first(1, 4) + Buffer(16, 0x7e);
  for (const DiagRecord& record : records) {
    const DiagRecord measurement{record.time, measurement_record, hex("01 7e 7d 10 00 7e 01 04")};
    file = std::move(file) + framed(record, kind, clock_set) + framed(measurement, kind, clock_set);
  }
  return file;
}

void write_diag_load(const std::string& path, uint32_t megabytes) {
  // For each megabyte the UE leaves idle mode once.
  Script script;
  idle(script);
  for (uint32_t round = 0; round < megabytes; ++round) script.wait(6s).service({5}).wait(2s).release();
  const DiagRecords records = diag_records(script);

  std::minstd_rand random(1);  // NOLINT(cert-msc32-c,cert-msc51-cpp): the load must be the same every time.
  Buffer filler;
  while (filler.size() < (size_t{megabytes} << 20) / records.size()) {
    Buffer body(20 + random() % 400);
    for (uint8_t& octet : body) octet = static_cast<uint8_t>(random() >> 8);
    filler = std::move(filler) +
             hdlc_frame(random() % 2 == 0 ? hex("79") + body : log_packet({{}, measurement_record, body}, true));
  }
  std::ofstream file(path == "-" ? "/dev/stdout" : path, std::ios::binary);
  for (const DiagRecord& record : records) {
    write_octets(file, framed(record, DiagFile::qmdl, true));
    write_octets(file, filler);
  }
}

void write_diag_fixtures(const std::string& folder) {
  const auto add = [&](const std::string& name, const Buffer& octets) {
    std::ofstream file(folder + "/" + name, std::ios::binary);
    write_octets(file, octets);
  };
  const DiagRecords records = diag_records(ciphered(faulty("10.8.7"), 2));
  add("faulty.qmdl", diag_file(records));
  write_capture(folder + "/ciphered-rrc.pcap", modem_log(ciphered(conforming("10.7.2"), 2)));
  DiagRecords uplink_nas = diag_records(conforming("10.7.2"));
  std::erase_if(uplink_nas, [](const DiagRecord& record) { return record.code == 0xb0ec || record.code == 0xb0e2; });
  add("no-downlink-nas-records.qmdl", diag_file(uplink_nas));
  add("all-nas-records.qmdl", diag_file(diag_records(conforming("10.7.2"))));
  add("faulty.dlf", diag_file(records, DiagFile::dlf));
  add("two-sims.qmdl2", diag_file(interleaved(diag_records(conforming("10.8.7", 1), {.rrc_version = 26, .sim = 1}),
                                              diag_records(faulty("10.8.7", 2), {.rrc_version = 26, .sim = 2})),
                                  DiagFile::qmdl2));
}

}  // namespace nasverdict::generator

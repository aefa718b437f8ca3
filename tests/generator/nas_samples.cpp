#include "generator/nas_samples.h"

#include <map>

#include "nas/message_table.h"

namespace nasverdict::generator {
namespace {

/// A value that a decoder can read to its end. For most IEs, any of the least length will do.
Buffer sample_value(const nas::IeSpec& spec) {
  using enum nas::Ie;
  static const std::map<nas::Ie, std::string_view> values{
      {apn, "01 61"},
      {dnn, "01 61"},
      {eps_mobile_identity, "f6 00f110 8001 2a c0000004"},
      {old_guti, "f6 00f110 8001 2a c0000004"},
      {guti, "f6 00f110 8001 2a c0000004"},
      {mobile_identity, "09 10 10 00 00 00 00 10"},
      {m_tmsi, "f4 c0000004"},
      {mobile_identity_5gs, "f4 0042 c0000004"},
      {tai_list, "00 00f110 0001"},
      {esm_message_container, "02 00 dc"},
      {payload_container, "2e 05 01 d4"},
      {tft, "40"},
      {traffic_flow_aggregate, "40"},
      {eap_message, "03 01 0004"},
      {authorized_qos_rules, "01 0006 31 31 01 01 ff 01"},
  };
  if (const auto found = values.find(spec.ie); found != values.end()) return hex(found->second);
  const bool is_fixed = spec.format == nas::Format::v || spec.format == nas::Format::tv;
  return Buffer(std::max<size_t>(is_fixed ? spec.size : spec.least, 1), 1);
}

Buffer sample_header(const nas::MessageSpec& spec, uint8_t type) {
  switch (protocol_of(spec.id)) {
    case Protocol::esm:
      return {0x52, 1, type};
    case Protocol::mm_5gs:
      return {0x7e, 0, type};
    case Protocol::sm_5gs:
      return {0x2e, 5, 1, type};
    case Protocol::test_control:
      return {0x0f, type};
    default:
      return {7, type};
  }
}

void add_sample_ie(NasSample& sample, const nas::IeSpec& spec) {
  using nas::Format;
  const size_t start = sample.octets.size();
  if (!spec.mandatory()) sample.octets.push_back(spec.format == Format::tv_half ? spec.iei | 1 : spec.iei);
  Buffer value = spec.format == Format::tv_half ? Buffer{} : sample_value(spec);
  if (spec.format == Format::lv || spec.format == Format::tlv) value = lv(value);
  if (spec.format == Format::lv_e || spec.format == Format::tlv_e) value = lv_e(value);
  sample.octets = std::move(sample.octets) + value;
  sample.places.push_back({name_of(spec.ie), start, sample.octets.size() - start});
}

}  // namespace

std::vector<NasSample> nas_samples() {
  std::vector<NasSample> samples;
  for (const nas::MessageSpec& spec : nas::all_messages()) {
    if (!spec.type) continue;
    NasSample bare{spec.name(), spec.sent_in(up) ? up : down, sample_header(spec, *spec.type), {}};
    auto ie = spec.ies.begin();
    // Two half-octet IEs take one octet, which the first of them adds.
    for (; ie != spec.ies.end() && ie->mandatory(); ie += ie->format == nas::Format::v_half ? 2 : 1)
      add_sample_ie(bare, *ie);
    samples.push_back(bare);
    for (; ie != spec.ies.end(); ++ie)
      add_sample_ie(samples.emplace_back(NasSample{bare.message, bare.direction, bare.octets, {}, true}), *ie);
  }
  return samples;
}

void write_nas_samples(const std::string& path, std::ostream& places) {
  constexpr int exported_pdu = 252;
  Capture capture;
  for (const NasSample& sample : nas_samples()) {
    Buffer name = Buffer{} + as_bytes((sample.octets[0] & 0xf) == 0xe ? "nas-5gs" : "nas-eps_plain");
    name.resize(16);
    // The tags for the dissector's name and for the direction, then the end of the tags.
    const Buffer tags = hex("000c") + lv_e(name) + hex("0023 0004") + number(index_of(opposite(sample.direction)), 4);
    capture.push_back({1s * std::ssize(capture), exported_pdu, tags + hex("0000 0000") + sample.octets});
    for (const NasSample::Place& place : sample.places.empty() ? std::vector{NasSample::Place{}} : sample.places) {
      places << capture.size() << '\t' << sample.message << '\t' << place.ie << '\t' << place.offset << '\t'
             << place.size << '\n';
    }
  }
  write_capture(path, capture);
}

}  // namespace nasverdict::generator

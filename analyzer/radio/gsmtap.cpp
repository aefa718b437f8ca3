#include "radio/gsmtap.h"

#include "capture/gsmtap_frame.h"

namespace nasverdict::radio {
namespace {

namespace gsmtap = capture::gsmtap;
using Kind = GsmtapPacket::Kind;

RrcChannel version_2_channel(unsigned subtype) {
  using enum Channel;
  constexpr std::array wideband{dl_ccch, dl_dcch, ul_ccch, ul_dcch, other, bcch_dl_sch, pcch};
  constexpr std::array narrowband{dl_ccch, dl_dcch, ul_ccch, ul_dcch, other, other, bcch_dl_sch, pcch};
  if (subtype < wideband.size()) return {wideband[subtype], false};
  return {subtype - 14 < narrowband.size() ? narrowband[subtype - 14] : other, subtype >= 14};
}

RrcChannel version_3_channel(unsigned subtype) {
  using enum Channel;
  constexpr std::array<std::pair<unsigned, Channel>, 12> channels{{
      {0x03, bcch_dl_sch},
      {0x07, pcch},
      {0x08, dl_ccch},
      {0x09, dl_dcch},
      {0x0a, ul_ccch},
      {0x0b, ul_dcch},
      {0x203, bcch_dl_sch},
      {0x204, pcch},
      {0x205, dl_ccch},
      {0x206, dl_dcch},
      {0x207, ul_ccch},
      {0x209, ul_dcch},
  }};
  for (const auto& [known, channel] : channels) {
    if (known == subtype) return {channel, subtype >= 0x200};
  }
  return {};
}

Kind nas_kind(unsigned subtype) { return subtype == 0 ? Kind::plain_nas : Kind::protected_nas; }

GsmtapPacket parse_version_2(Bytes packet) {
  const size_t header_size = packet[1] * size_t{4};
  if (header_size < 16 || packet.size() < header_size) return {Kind::malformed};
  const uint8_t type = packet[2];
  const uint8_t subtype = packet[12];
  GsmtapPacket parsed{.uplink_flag = (packet[4] & 0x40) != 0, .payload = after(packet, header_size)};
  if (header_size == gsmtap::extended_header_size) {
    ByteReader extension(packet.subspan(16));
    const uint16_t mark = extension.u16();
    if (mark == gsmtap::added_copy_mark) return {};
    parsed.from_diag = mark == gsmtap::extension_mark;
    if (const uint16_t pci = extension.u16(); parsed.from_diag && pci != gsmtap::no_pci) {
      parsed.cell.pci = pci;
      parsed.cell.earfcn = extension.u32();
    }
  }

  if (type == gsmtap::lte_rrc) {
    parsed.kind = Kind::rrc;
    parsed.channel = version_2_channel(subtype);
  } else if (type == gsmtap::lte_nas) {
    parsed.kind = nas_kind(subtype);
  } else if (type == gsmtap::qualcomm_diag && parsed.from_diag) {
    parsed.kind = subtype == gsmtap::unknown_rrc_record ? Kind::unknown_rrc_record : Kind::damaged_record;
  }
  return parsed;
}

GsmtapPacket parse_version_3(Bytes packet) {
  constexpr uint16_t end_tag = 0xfffe;
  ByteReader reader(after(packet, 2));
  const size_t declared = reader.u16() * size_t{4};
  const uint16_t type = reader.u16();
  const uint16_t subtype = reader.u16();
  if (type != 0x0403 && type != 0x0404) return {};
  // The declared length is rounded up though nothing is padded, so the items have to be walked.
  while (reader.ok() && packet.size() - reader.rest().size() < declared && reader.u16() != end_tag) {
    reader.skip(reader.u16());
  }
  if (!reader.ok()) return {Kind::malformed};
  return {type == 0x0403 ? Kind::rrc : nas_kind(subtype), version_3_channel(subtype), false, reader.rest()};
}

}  // namespace

GsmtapPacket parse_gsmtap(Bytes packet) {
  if (packet.size() < 8) return {Kind::malformed};
  // The first draft of version 3 only added a time to the version 2 header.
  if (packet[0] == 2 || (packet[0] == 3 && packet[1] != 0)) return parse_version_2(packet);
  return packet[0] == 3 ? parse_version_3(packet) : GsmtapPacket{};
}

RrcChannel channel_named(std::string_view dissector) {
  std::string name(dissector);
  std::replace_if(
      name.begin(), name.end(), [](char c) { return c == '_' || c == '-'; }, '.');
  const bool narrowband = name.ends_with(".nb");
  if (narrowband) name.resize(name.size() - 3);
  constexpr std::array names{"ul.ccch", "dl.ccch", "ul.dcch", "dl.dcch", "pcch", "bcch.dl.sch"};
  const auto* const found = std::find_if(names.begin(), names.end(),
                                         [&](const char* known) { return name == std::string("lte.rrc.") + known; });
  return {static_cast<Channel>(found - names.begin()), narrowband};
}

}  // namespace nasverdict::radio

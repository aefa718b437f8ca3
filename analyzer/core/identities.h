// The identities of subscribers, networks, areas, cells and nodes, each as one integer.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace nasverdict {

enum class System : uint8_t { eps, fivegs };

/// An S-TMSI or a 5G-S-TMSI. `code` is the MME code, or the AMF set id and AMF pointer.
enum class STmsi : uint64_t { none = ~uint64_t{0} };
constexpr STmsi make_stmsi(uint16_t code, uint32_t tmsi) { return STmsi{uint64_t{code} << 32 | tmsi}; }

/// Up to 15 decimal digits behind a leading 1, which keeps their leading zeros.
enum class Imsi : uint64_t { none = 0 };
class ImsiBuilder {
 public:
  void add(char digit) {
    all_digits_ &= digit >= '0' && digit <= '9';
    value_ = value_ * 10 + static_cast<uint64_t>(digit - '0');
    ++count_;
  }
  Imsi result() const { return all_digits_ && count_ >= 6 && count_ <= 15 ? Imsi{value_} : Imsi::none; }

 private:
  uint64_t value_ = 1;
  size_t count_ = 0;
  bool all_digits_ = true;
};
Imsi make_imsi(std::string_view digits);
std::string imsi_text(Imsi imsi);

/// The three octets of a PLMN identity, always in the order of NAS (TS 24.008 10.5.1.13), which key derivation uses
/// too. It converts to the number that rules compare and that plmn_text() prints.
enum Plmn : uint32_t { no_plmn = 0 };

/// S1AP and NGAP put the digits of a three-digit MNC in another order (TS 36.413 9.2.3.8).
constexpr Plmn plmn_from_ap(uint32_t octets) {
  if ((octets & 0xf000) == 0xf000) return Plmn{octets};
  return Plmn{(octets & 0xff0f00) | (octets & 0xf0) << 8 | (octets & 0xf) << 4 | (octets >> 12 & 0xf)};
}
/// The octets as S1AP or NGAP had them. This is the PLMN that was meant if the node wrongly used the order of NAS.
constexpr Plmn plmn_as_sent(Plmn plmn) {
  if ((plmn & 0xf000) == 0xf000) return plmn;
  return Plmn{(plmn & 0xff0f00) | (plmn & 0xf) << 12 | (plmn >> 8 & 0xf0) | (plmn >> 4 & 0xf)};
}

/// A tracking area. The number is that of its octets in NAS; a 5GS one, with its longer code, also has bit 48 set.
enum class Tai : uint64_t { none = 0 };
constexpr Tai make_tai(Plmn plmn, uint16_t code) { return Tai{uint64_t{plmn} << 16 | code}; }
constexpr Tai make_5gs_tai(Plmn plmn, uint32_t code) { return Tai{uint64_t{1} << 48 | uint64_t{plmn} << 24 | code}; }
constexpr unsigned tac_bits(Tai tai) { return static_cast<uint64_t>(tai) >> 48 != 0 ? 24 : 16; }
constexpr Plmn plmn_of(Tai tai) {
  return Plmn{static_cast<uint32_t>(static_cast<uint64_t>(tai) >> tac_bits(tai) & 0xffffff)};
}
constexpr uint32_t tac_of(Tai tai) { return static_cast<uint32_t>(tai) & ((1U << tac_bits(tai)) - 1); }
/// As "001-01 TAC 7".
std::string tai_text(Tai tai);

/// A cell global identity: an ECGI with its 28 bits, or an NCGI with its 36.
enum class CellId : uint64_t { none = 0 };
constexpr CellId make_ecgi(Plmn plmn, uint32_t cell) { return CellId{uint64_t{plmn} << 36 | cell}; }
constexpr CellId make_ncgi(Plmn plmn, uint64_t cell) { return CellId{uint64_t{1} << 60 | uint64_t{plmn} << 36 | cell}; }
constexpr bool is_nr(CellId id) { return static_cast<uint64_t>(id) >> 60 != 0; }
constexpr Plmn plmn_of(CellId id) { return Plmn{static_cast<uint32_t>(static_cast<uint64_t>(id) >> 36 & 0xffffff)}; }
constexpr uint64_t cell_identity_of(CellId id) { return static_cast<uint64_t>(id) & ((uint64_t{1} << 36) - 1); }
/// As "001-01 cell 0x0019b01".
std::string cell_text(CellId id);

/// All that a tap shows of a cell. S1 and N2 show only the id; a radio log may show only the other two.
struct ServingCell {
  static constexpr uint32_t unknown = UINT32_MAX;
  CellId id = CellId::none;
  uint32_t pci = unknown;
  uint32_t earfcn = unknown;

  bool operator==(const ServingCell&) const = default;
};

/// The global id of an eNB, or of a node of the 5G access network.
enum class NodeId : uint64_t { none = 0 };
enum class NodeKind : uint8_t { enb = 1, gnb, ng_enb, n3iwf };
constexpr NodeId make_node(NodeKind kind, Plmn plmn, uint32_t number) {
  return NodeId{static_cast<uint64_t>(kind) << 56 | uint64_t{plmn} << 32 | number};
}
constexpr NodeKind kind_of(NodeId id) { return NodeKind{static_cast<uint8_t>(static_cast<uint64_t>(id) >> 56)}; }
constexpr Plmn plmn_of(NodeId id) { return Plmn{static_cast<uint32_t>(static_cast<uint64_t>(id) >> 32 & 0xffffff)}; }
constexpr uint32_t number_of(NodeId id) { return static_cast<uint32_t>(id); }
/// The eNB of an E-UTRAN cell, if it is a macro eNB: its id is the first 20 bits of the cell's (TS 36.413 9.2.1.37).
constexpr NodeId macro_enb_of(CellId id) {
  if (id == CellId::none || is_nr(id)) return NodeId::none;
  return make_node(NodeKind::enb, plmn_of(id), static_cast<uint32_t>(cell_identity_of(id) >> 8));
}
/// As "001-01 eNB 411".
std::string node_text(NodeId id);

/// An S-NSSAI (TS 23.003 28.4.2).
struct Slice {
  static constexpr uint32_t no_differentiator = 0xffffff;
  uint8_t type = 0;
  uint32_t differentiator = no_differentiator;

  bool operator==(const Slice&) const = default;
};
/// As "SST 1 SD 0x000001".
std::string slice_text(Slice slice);

}  // namespace nasverdict

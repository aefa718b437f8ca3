// What the network has given a UE to keep: its GUTI, its tracking areas and its timers.
#pragma once

#include <array>
#include <optional>

#include "core/lower_layer.h"
#include "nas/message.h"

namespace nasverdict::ue {

/// How a temporary identity that the UE names compares with those that it was given.
enum class GutiUse : uint8_t { current, replaced, other };
inline constexpr std::array<std::string_view, 3> guti_use_names{"current", "replaced", "other"};

/// The identity IE by which a request of the UE names it.
std::optional<Bytes> identity_named_in(const nas::Message& request);
/// Of a GUTI, a 5G-GUTI or a 5G-S-TMSI.
STmsi temporary_identity_in(Bytes identity);

/// The GUTI or 5G-GUTI that a UE should hold. It takes the value octets of an identity IE.
class Guti {
 public:
  /// The octets of the GUTI. Absent if the UE has none, and unknown while a new one awaits its acknowledgement.
  Value value() const;
  Value m_tmsi() const;
  Plmn plmn() const;
  bool is_held() const { return held_ == Held::yes && other_is_ != Other::offered; }
  /// Null unless the UE has been seen to acknowledge one GUTI in place of another.
  std::optional<GutiUse> use_of(STmsi named) const;

  void offer(Bytes identity);
  void acknowledge();
  /// The UE has named itself so in a request.
  void on_named(Bytes identity);
  void erase() { *this = Guti(Held::no); }

  Guti() = default;

 private:
  enum class Held : uint8_t { unknown, no, yes };
  enum class Other : uint8_t { none, offered, replaced };
  using Octets = std::array<uint8_t, 11>;
  explicit Guti(Held held) : held_(held) {}

  Octets octets_{};
  Octets other_{};
  Held held_ = Held::unknown;
  Other other_is_ = Other::none;
};

/// TS 24.301 9.9.3.33.
class TaiList {
 public:
  void assign(Bytes list, System system);
  /// Null if the list is not known. It keeps the codes and only the first PLMN, so it is also null for a listed code
  /// in a list of several PLMNs.
  std::optional<bool> contains(Tai tai) const;

 private:
  std::array<uint16_t, 16> codes_{};
  Plmn plmn_ = no_plmn;
  uint8_t size_ = 0;
  bool mixed_ = false;
};

/// A timer that the network may give, in four octets.
class GivenTimer {
 public:
  /// Absent if the network has given none, and unknown if it may have done so unseen.
  Value value() const;
  void set(const Value& value);

 private:
  static constexpr uint32_t unknown = UINT32_MAX;
  static constexpr uint32_t absent = UINT32_MAX - 1;
  static constexpr uint32_t deactivated = UINT32_MAX - 2;
  uint32_t seconds_ = unknown;
};

struct Registration {
  /// For ATTACH ACCEPT and TRACKING AREA UPDATE ACCEPT.
  void on_accept(const nas::Message& accept, bool periodic);
  /// For REGISTRATION ACCEPT. T3502 and T3512 are kept as their counterparts T3402 and T3412.
  void on_5gs_accept(const nas::Message& accept);
  /// 5.3.6. `is_protected` is that of an ATTACH REJECT.
  void take_t3402(const Value& given, bool is_protected);

  Time last_heard{};  ///< The UE's last NAS message, before which it cannot have started T3412.
  TaiList areas;
  GivenTimer t3402;
  GivenTimer t3412;
  GivenTimer t3447;
  Guti guti;
  std::optional<bool> esr_ps;
  std::optional<bool> network_allows_no_pdn;
};

/// The algorithms that a UE supports, as TS 24.301 9.9.3.36 has the network replay them.
class SecurityCapabilities {
 public:
  /// Which is the first part of the replay to differ.
  enum class Replay : uint8_t { same, eps_differs, umts_differs, gprs_differs, fivegs_differs };
  static constexpr std::array<std::string_view, 5> replay_names{"same", "eps-differs", "umts-differs", "gprs-differs",
                                                                "5gs-differs"};

  /// From ATTACH REQUEST or TRACKING AREA UPDATE REQUEST.
  void take(const nas::Message& request, Bytes ue_network_capability);
  /// From REGISTRATION REQUEST (TS 24.501 9.11.3.54).
  void take_5gs(Bytes ue_security_capability);
  /// The EEA and EIA octets, or their 5GS counterparts.
  Value eps() const { return known_ == 0 ? Value::unknown() : Value::of(octets_[0] << 8 | octets_[1]); }
  std::optional<Replay> compare(Bytes replayed) const;

 private:
  std::array<uint8_t, 5> octets_{};
  uint8_t known_ = 0;  ///< How many of them.
  bool fivegs_ = false;
};

}  // namespace nasverdict::ue

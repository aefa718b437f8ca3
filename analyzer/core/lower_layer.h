// What the S1 and radio stages hand to the UE stage: one message of the layer under NAS, in terms that do
// not depend on the tap, with the NAS PDUs that it carries.
#pragma once

#include <array>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "core/bytes.h"
#include "core/diagnostics.h"
#include "core/message_id.h"
#include "core/types.h"
#include "core/value.h"

namespace nasverdict {

/// Numbered as in S1AP, which has all the values of both RRC flavours.
inline constexpr std::array<std::string_view, 9> establishment_causes{
    "emergency",           "highPriorityAccess", "mt-Access",        "mo-Signalling", "mo-Data",
    "delayTolerantAccess", "mo-VoiceCall",       "mo-ExceptionData", "other"};

/// Why the eNB gave up a connection. Only S1 shows it.
enum class ReleaseCause : uint8_t { other, inactivity, radio_lost };

/// MME code and M-TMSI.
enum class STmsi : uint64_t { none = ~uint64_t{0} };
inline STmsi make_stmsi(uint8_t mme_code, uint32_t m_tmsi) { return STmsi{uint64_t{mme_code} << 32 | m_tmsi}; }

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

/// PLMN octets and tracking area code.
enum class Tai : uint64_t { none = 0 };
inline uint32_t plmn_of(Tai tai) { return static_cast<uint32_t>(static_cast<uint64_t>(tai) >> 16); }

/// Refers to a UE that may have been forgotten since.
struct UeHandle {
  uint32_t slot = 0;
  uint32_t generation = 0;  ///< 0 refers to no UE.

  bool operator==(const UeHandle&) const = default;
};

/// A UE's signalling connection. The lower stage owns it; the UE stage fills in whose it is.
struct Connection {
  UeHandle ue;
  uint64_t serial = 0;  ///< Tells a UE's current connection from its old ones.
  std::shared_ptr<GapLog> gaps;
  bool one_device = false;  ///< A modem's own log: the same UE until an identity says otherwise.
  bool opening = false;     ///< Its start was seen, and no NAS message since.
  Value establishment_cause = Value::unknown();
  std::optional<Stamp> unclaimed_request{};  ///< An RRCConnectionRequest with a random identity.
};

struct NasPdu {
  Bytes wire{};                     ///< With its security header; empty if only a plain copy was logged.
  Bytes plain{};                    ///< A plain copy that the device logged, if any.
  bool as_sent = true;              ///< False if `wire` was logged before protection or after deciphering.
  std::array<FrameId, 2> copies{};  ///< Other frames that hold it; a readable one first.
};

/// An RRC field that a rule names by its Wireshark name.
struct ExtraField {
  uint16_t index;
  int64_t number;
};

struct LowerLayerMessage {
  Stamp at;
  Time time_error{};  ///< How far `at.time` may lie from the time of sending.
  CapturePoint source = CapturePoint::s1;
  VisibleLayer visible_layer = VisibleLayer::s1;
  Direction direction = Direction::uplink;
  bool direction_guessed = false;
  MessageId message = MessageId::none;
  std::string_view name;             ///< As on the wire; empty for bare NAS.
  Connection* connection = nullptr;  ///< Null for paging and for messages of no UE.
  Modes modes = any_mode;
  bool ciphered = false;  ///< An RRC message that could not be deciphered.
  ReleaseCause release_cause = ReleaseCause::other;
  bool handover = false;

  STmsi stmsi = STmsi::none;
  Imsi imsi = Imsi::none;
  Tai tai = Tai::none;
  Value establishment_cause = Value::unknown();
  Value extended_wait_time = Value::unknown();
  Value drb_added = Value::unknown();     ///< As a set of EPS bearer identities.
  Value drb_released = Value::unknown();  ///< The same.
  Value drx_config = Value::unknown();    ///< 1 for setup, 0 for release.

  std::span<const ExtraField> extra_fields;
  std::span<const NasPdu> nas;
  std::span<const FrameId> pieces;  ///< Earlier frames with fragments of this message.
  uint8_t chunk = 0;                ///< Which DATA chunk of its frame completes it.
};

using Key256 = std::array<uint8_t, 32>;

class LowerLayerSink {
 public:
  virtual ~LowerLayerSink() = default;
  virtual void on_lower_layer(const LowerLayerMessage& lower) = 0;
  virtual bool is_followed(UeHandle ue) const = 0;
  /// The K_eNB values that the UE's NAS context allows, likeliest first.
  virtual std::vector<Key256> enb_keys(UeHandle ue) const = 0;
};

}  // namespace nasverdict

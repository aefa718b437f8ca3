// One UE's NAS security as a bystander can follow it (TS 24.301 4.4): the algorithms, both COUNTs and, with
// a key file, the keys. Keys count as known only once a MAC has proved them, so a wrong key file can make
// messages unreadable but never make them look forged.
#pragma once

#include "core/diagnostics.h"
#include "nas/message.h"
#include "security/key_store.h"

namespace nasverdict::security {

enum class NasStatus : uint8_t { clear, deciphered, ciphered, malformed };
enum class MacCheck : uint8_t { not_checked, good, bad, doubtful };
/// How a sequence number follows the one before it.
enum class Sequence : uint8_t { none, first, next, repeated, jump };

struct Protection {
  NasStatus status = NasStatus::malformed;
  std::optional<nas::Header> header;  ///< Null for a plain copy, which has lost it.
  MacCheck mac = MacCheck::not_checked;
  Sequence sequence = Sequence::none;
  uint32_t count = 0;
  bool inferred = false;  ///< Taken as clear with no SECURITY MODE COMMAND seen.
  bool guess = false;     ///< Inferred, from too few octets to rule out chance.
};

/// What reading a PDU needs besides the UE's own state.
struct SecurityInputs {
  const KeyStore& keys;
  Diagnostics& diagnostics;
  Buffer& scratch;  ///< Holds the deciphered message until the next read.
  FrameId frame;
  Imsi imsi = Imsi::none;
  std::array<uint32_t, 2> plmns{};  ///< Where the UE may be served; 0 for none.
};

class NasSecurity {
 public:
  /// Fills `contents` unless the status is ciphered or malformed.
  Protection read(const NasPdu& pdu, Direction direction, const SecurityInputs& inputs, nas::Contents& contents);

  /// Returns the IMSI of the only row whose key fits, if the UE's own is not known.
  Imsi on_authentication_request(const nas::Message& request, const SecurityInputs& inputs);
  void on_authentication_failure() { non_current_.reset(); }
  void on_security_mode_reject();
  /// The UE shows that it uses no context, or another than the one followed.
  void forget();
  /// Messages were missed, and with them perhaps a change of keys.
  void distrust() { current_.trusted = false; }

  /// The direction in which the MAC of `wire` verifies, if the keys are known.
  std::optional<Direction> direction_by_mac(Bytes wire) const;

  /// Whether `wire` has the very next uplink sequence number.
  bool is_continued_by(Bytes wire) const;

  /// `before_command`: as it was until the SECURITY MODE COMMAND that has just been read.
  Value key_set(bool before_command = false) const {
    const std::optional<uint8_t> id = (before_command && replaced_ ? *replaced_ : current_).key_set;
    return id ? Value::of(*id) : Value::unknown();
  }
  std::vector<Key256> enb_keys() const;

 private:
  struct Context {
    Key256 kasme{};
    Key128 ciphering_key{};
    Key128 integrity_key{};
    std::array<std::optional<uint32_t>, 2> next_count;
    std::optional<uint8_t> ciphering;
    std::optional<uint8_t> key_set;
    uint8_t integrity = 0;
    bool has_keys = false;
    bool trusted = false;
  };
  /// An authentication that no SECURITY MODE COMMAND has taken into use yet.
  struct NonCurrentContext {
    KeyStore::Match match;
    Key128 rand{};
    Key128 autn{};
    uint8_t key_set = 0;
  };

  void on_security_mode_command(Bytes wire, bool as_sent, const SecurityInputs& inputs);
  std::vector<Key256> candidate_kasmes(const SecurityInputs& inputs) const;
  void recover_keys(Bytes wire, Direction direction, const SecurityInputs& inputs);
  void check(Context& context, Bytes wire, Direction direction, bool as_sent, Protection& result);
  NasStatus open(Context& context, Bytes wire, Direction direction, const SecurityInputs& inputs, Protection& result,
                 nas::Contents& contents);
  bool is_guess(Bytes body);
  NasStatus infer_clear(Bytes body, Direction direction, Protection& result, nas::Contents& contents);

  Context current_;
  // These two last for a moment, and so take no room in an idle UE.
  std::unique_ptr<Context> replaced_;  ///< The UE's until it answers the SECURITY MODE COMMAND.
  std::unique_ptr<NonCurrentContext> non_current_;
  std::array<uint32_t, 2> enb_key_counts_{};  ///< Of the last two uplink messages that K_eNB may come from.
  uint8_t clear_octets_ = 0;                  ///< Evidence for null ciphering.
  bool looked_ciphered_ = false;              ///< Evidence against it.
  uint8_t recoveries_ = 0;
};

}  // namespace nasverdict::security

// One UE's NAS security as a bystander can follow it (4.4 of TS 24.301 and TS 24.501): which context is in use, and
// what each PDU holds. Keys count as known only once a MAC has proved them, so a wrong key file can make messages
// unreadable but never make them look forged.
#pragma once

#include "core/diagnostics.h"
#include "security/challenge.h"
#include "security/key_search.h"
#include "security/null_ciphering.h"
#include "security/protection.h"

namespace nasverdict::security {

/// What reading a PDU needs besides the UE's own state.
struct SecurityInputs {
  const KeyStore& keys;
  KeySearch& search;
  Diagnostics& diagnostics;
  Buffer& scratch;  ///< Holds the deciphered message until the next read.
  FrameId frame;
  System system = System::eps;
  Imsi imsi = Imsi::none;
  ServingPlmns plmns{};
  /// The message opens a connection, and the UE may have talked to the network out of the tap's sight since its last.
  bool may_have_been_elsewhere = false;
};

class NasSecurity {
 public:
  /// Fills `contents` if the result is readable.
  Protection read(const NasPdu& pdu, Direction direction, const SecurityInputs& inputs, nas::Contents& contents);

  /// Returns the IMSI of the only row whose key fits, if the UE's own is not known.
  Imsi on_authentication_request(const nas::Message& request, const SecurityInputs& inputs);
  /// The subscriber whose key the MAC of the last SECURITY MODE COMMAND has proved, if any.
  Imsi commanded_imsi() const { return commanded_ ? commanded_->imsi : Imsi::none; }
  void on_authentication_failure() { challenge_.reset(); }
  void on_security_mode_reject();
  /// The last SECURITY MODE COMMAND must be discarded, or never arrived. Its context counts only if the UE uses it.
  void doubt_command();
  void on_undelivered();
  /// TS 33.401 7.4.4: a re-establishment of the control plane uses up an uplink COUNT.
  void on_cp_relocation() { current_.count(Direction::uplink).skip(); }
  /// The network has shown that it got the UE's initial message.
  void on_initial_message_served() { initial_may_repeat_ = false; }
  /// The UE shows that it uses no context, or another than the one followed.
  void forget();
  /// Messages were missed, and with them perhaps a change of keys.
  void distrust() { current_.trusted = false; }

  /// The direction in which the MAC of `wire` verifies, if the keys are known.
  std::optional<Direction> direction_by_mac(Bytes wire) const;
  /// Whether `wire` has the very next uplink sequence number.
  bool is_continued_by(Bytes wire) const;

  /// `before_command`: as it was until the SECURITY MODE COMMAND that has just been read.
  Value key_set(bool before_command = false) const;
  /// Whether the context was mapped from another system's, whose keys the capture does not give.
  bool is_mapped() const { return is_mapped_; }
  /// The UE's request names its context by this identifier.
  void on_key_set_named(int64_t key_set) { is_mapped_ = (key_set & 8) != 0; }
  const Challenge* challenge() const { return challenge_.get(); }
  std::vector<Key256> enb_keys() const;
  std::optional<Key256> root_key() const { return current_.has_keys ? std::optional(current_.root) : std::nullopt; }

 private:
  /// The context of a SECURITY MODE COMMAND that the UE has not yet been seen to use.
  struct Commanded {
    NasContext context;
    bool has_own_counts = false;  ///< If not, it only changes the algorithms and the COUNTs run on.
    bool takes_challenge = false;
    bool doubted = false;  ///< There is a sign that the UE will not take it into use.
    FrameId frame;
    Imsi imsi = Imsi::none;
  };

  // In context_changes.cpp.
  void on_security_mode_command(const nas::SecuredPdu& wire, bool as_sent, const SecurityInputs& inputs);
  bool ends_security_mode_control(const nas::SecuredPdu& wire, Direction direction, bool as_sent);
  void take_into_use(const nas::SecuredPdu& wire, Direction direction, bool as_sent, const SecurityInputs& inputs);
  void find_keys(Commanded& commanded, const nas::SecuredPdu& wire, Direction direction, const SecurityInputs& inputs);
  std::optional<uint32_t> recover_keys(const nas::SecuredPdu& wire, Direction direction, const SecurityInputs& inputs);
  std::vector<Key256> known_roots(const SecurityInputs& inputs) const;

  Protection read_unprotected(const NasPdu& pdu, Direction direction, const SecurityInputs& inputs,
                              nas::Contents& contents);
  void check(NasContext& context, const nas::SecuredPdu& wire, Direction direction, bool as_sent,
             const SecurityInputs& inputs, Protection& result);
  void follow_uplink(const nas::SecuredPdu& wire, bool as_sent, Protection& result);
  static NasStatus open_initial_5gs(NasContext& context, const nas::SecuredPdu& wire, Buffer& scratch,
                                    Protection& result, nas::Contents& contents);
  NasStatus open(NasContext& context, const nas::SecuredPdu& wire, Direction direction, Buffer& scratch,
                 Protection& result, nas::Contents& contents);

  NasContext current_;
  // These two last for a moment, and so take no room in an idle UE.
  std::unique_ptr<Commanded> commanded_;
  std::unique_ptr<Challenge> challenge_;
  const Usim* proven_usim_ = nullptr;
  FrameId doubtful_initial_;                  ///< The last uplink message, if it was initial and its MAC did not fit.
  std::array<uint32_t, 2> enb_key_counts_{};  ///< Of the last two uplink messages that K_eNB may come from.
  NullCipherEvidence null_cipher_;
  uint8_t recoveries_ = 0;
  bool initial_may_repeat_ = false;
  bool is_mapped_ = false;
};

}  // namespace nasverdict::security

// PDCP for the signalling radio bearers of one RRC connection (TS 36.323 6.2.2), with AS security.
#pragma once

#include "radio/enb_key_chain.h"
#include "security/algorithms.h"

namespace nasverdict::radio {

class Pdcp {
 public:
  struct Sdu {
    Bytes data;
    /// The capture does not show whether the connection is ciphered, so this may be ciphertext.
    bool doubtful = false;
  };

  /// The connection is new, so nothing is ciphered before a SecurityModeCommand.
  void start_in_clear() { state_ = State::clear; }

  /// The RRC message in a PDU of SRB1 or SRB2, valid until the next call. Null if it stays ciphered.
  std::optional<Sdu> unwrap(uint8_t srb, Direction direction, Bytes pdu, CellSearch& cells);

  /// `pdu` is the SecurityModeCommand just unwrapped, whose MAC-I shows which K_eNB is right.
  void on_security_command(const RrcFields& fields, Bytes pdu, const NasKeys& nas);
  void on_security_failure() { state_ = State::clear; }
  /// These three are for the UE's PDCP in its new cell, which starts as a copy of the old one.
  void on_handover(const RrcFields& command, const NasKeys& nas);
  void on_reestablishment_request(const RrcFields& request);
  void on_reestablishment(uint8_t next_hop_count) { chain_.on_reestablishment(next_hop_count); }

 private:
  enum class State : uint8_t { unknown, clear, commanded, secured };

  bool has_algorithms() const { return security::is_supported(ciphering_) && security::is_supported(integrity_); }
  void restart();
  void derive_keys(const Key256& enb_key);
  /// Into `deciphered_`. False if the MAC-I is then wrong.
  bool decipher(const security::Input& input, Bytes pdu);
  bool verifies(const security::Input& input, Bytes pdu) const;

  State state_ = State::unknown;
  uint8_t ciphering_ = 0;
  uint8_t integrity_ = 0;
  bool has_keys_ = false;
  EnbKeyChain chain_;
  security::Key128 ciphering_key_{};
  security::Key128 integrity_key_{};
  std::array<std::array<uint32_t, 2>, 2> next_count_{};  ///< By SRB and direction.
  Buffer deciphered_;
};

}  // namespace nasverdict::radio

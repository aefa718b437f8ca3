// Decides whether the receiver of a NAS message has to discard it (4.4.3.2, 4.4.4, 4.4.5 and 7.5 of TS 24.301 and of
// TS 24.501). It says so only where the capture proves it: in doubt, a message counts as received.
#pragma once

#include "core/lower_layer.h"
#include "nas/message.h"
#include "security/protection.h"

namespace nasverdict::ue {

/// Why the receiver of a NAS message must not act on it, or need not.
enum class Discard : uint8_t { bad_mac, replayed, unprotected, unciphered, invalid };
inline constexpr std::array<std::string_view, 5> discard_names{"bad-mac", "replayed", "unprotected", "unciphered",
                                                               "invalid"};

/// One NAS PDU, as far as its reception depends on it.
struct Arrival {
  Direction direction;
  const security::Protection& protection;
  const nas::Message* message;  ///< Null if it cannot be read.
  bool shows_header;            ///< The tap shows it as it was sent, on a connection whose bounds the tap shows too.
};

/// How far secure exchange has come on a UE's connection.
class Reception {
 public:
  std::optional<Discard> judge(const Arrival& arrival) const;
  /// Whether its sender had to protect and cipher it, if the capture can tell.
  std::optional<bool> is_secured(const Arrival& arrival) const {
    return stage_ == Stage::unknown || !arrival.shows_header ? std::nullopt : std::optional(is_secured_for(arrival));
  }
  /// Takes in a message that was not discarded.
  void on_received(const Arrival& arrival);

  /// `is_initial`: the next NAS message is known to be the first of the connection.
  void on_new_connection(bool is_initial);
  /// The radio bearers are up, which secures the connection of a service request (TS 24.301 4.4.2.3).
  void on_bearers_up();
  /// Messages were missed, and with them perhaps the end of the connection or of its security.
  void forget() {
    was_secured_ |= stage_ >= Stage::service_requested;
    stage_ = Stage::unknown;
  }
  /// Whether the connection may be secured though the capture cannot prove it: it was when messages were missed, or a
  /// log that shows no connections has just shown the UE ciphering.
  bool may_be_secured() const { return was_secured_ && stage_ == Stage::unknown; }

 private:
  enum class Stage : uint8_t {
    unknown,
    unsecured,
    service_requested,
    network_secured,  ///< The network has replied with a ciphered message, which the UE gets before any later one.
    ue_secured,       ///< The UE has shown that it knows.
  };

  bool is_secured_for(const Arrival& arrival) const;
  std::optional<Discard> judge_protection(const Arrival& arrival) const;

  Stage stage_ = Stage::unknown;
  bool was_secured_ = false;
  bool ue_has_context_ = true;  ///< Its last message on this connection, if any, was protected.
  /// Some traces have had the security header taken off every message. This one is not such a trace.
  bool keeps_headers_ = false;
};

}  // namespace nasverdict::ue

// What the messages so far show of a UE's state. Initial state is unknown, not detached, and a loss makes
// it unknown again.
#pragma once

#include <bitset>
#include <optional>

#include "core/lower_layer.h"
#include "nas/message.h"
#include "ue/open_requests.h"

namespace nasverdict::ue {

struct Event;

/// Masks of EPS bearer identities. `active` may hold too many: a UE can drop bearers without a word.
struct Bearers {
  uint16_t active = 0;
  uint16_t defaults = 0;
  uint16_t emergency = 0;
  uint16_t released = 0;  ///< Seen to be deactivated, and not activated since.
  std::array<uint8_t, 16> linked{};
  std::array<uint32_t, 16> apn{};  ///< As the UE gave it.
};

class UeState {
 public:
  /// Each takes in a message after the rules have seen it.
  void apply_nas(const Event& event);
  void apply_lower_layer(const Event& event);
  /// Such a message only carries NAS, and apply_lower_layer() ignores it.
  static bool is_mere_transfer(MessageId id, const LowerLayerMessage& lower) {
    return (id == MessageId::ul_information_transfer || id == MessageId::dl_information_transfer) &&
           !lower.drx_config.present();
  }
  void forget();

  /// The APN that the UE gave for the PDN which an ESM message concerns.
  uint32_t apn_for(const nas::Message& message, Direction direction, Time now) const;

  bool complete_since_attach = false;  ///< Nothing is missing since an ATTACH REQUEST.
  uint32_t attaches = 0;
  uint32_t nas_messages = 0;
  bool detached = false;
  bool uplink_seen = false;         ///< An uplink NAS message has been seen: some taps show only one direction.
  bool answers_may_repeat = false;  ///< The network has resent a request on this connection.

  std::optional<bool> connected;
  std::optional<bool> secure;   ///< Secure exchange of NAS messages is established (4.4.2.3).
  bool access_pending = false;  ///< The last RRCConnectionRequest has led to no NAS message.
  std::optional<bool> drx;
  Modes modes = any_mode;
  Tai tai = Tai::none;
  uint32_t area_changes = 0;
  uint32_t plmn_changes = 0;

  OpenRequests requests;
  Bearers bearers;
  std::bitset<256> ptis_used;
  uint8_t rejected_pti = 0;
  uint32_t default_apn = apn_unknown;  ///< As the network named it.
  std::optional<uint32_t> m_tmsi;
  std::optional<uint16_t> security_capabilities;
  std::optional<bool> combined_attach;
  std::optional<bool> esr_ps;
  std::optional<Time> t3402;
  bool emergency_attach = false;
  bool low_priority = false;  ///< What the UE's last EMM request said.

 private:
  void apply_emm(const Event& event, const nas::Message& message);
  void apply_esm(const Event& event, const nas::Message& message);
  void apply_accept(const nas::Message& accept, Time now);
  void assign_guti(const nas::Message& message);
  void activate(const nas::Message& request, const OpenRequest* cause);
  void deactivate(uint8_t ebi);
  void open(const OpenRequest& request);

  std::optional<uint32_t> offered_m_tmsi_;
  uint16_t newly_activated_ = 0;
  bool bearers_awaited_ = false;  ///< After a service request, until the radio bearers are up.
};

/// Whether a TAU REQUEST shows that the UE has been on 2G, 3G or 5G, where its bearers may have changed.
bool comes_from_other_system(const nas::Message& request);

}  // namespace nasverdict::ue

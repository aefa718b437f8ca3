// What the messages so far show of a UE's state. Initial state is unknown, not detached, and a loss makes
// it unknown again.
#pragma once

#include <bitset>
#include <optional>

#include "core/lower_layer.h"
#include "nas/message.h"
#include "ue/open_requests.h"
#include "ue/ue_state_causes.h"
#include "ue/ue_state_registration.h"
#include "ue/ue_state_retries.h"

namespace nasverdict::ue {

struct Event;

/// Masks of EPS bearer or PDU session identities. `active` may hold too many: a UE can drop bearers without a word.
struct Bearers {
  uint16_t active = 0;
  uint16_t defaults = 0;
  uint16_t emergency = 0;
  uint16_t released = 0;  ///< Seen to be deactivated, and not activated since.
  std::array<uint8_t, 16> linked{};
  std::array<uint32_t, 16> apn{};  ///< As the UE gave it.
};

/// Whether the network's last reject or detach has reached the UE. S1 shows only that it reached the eNB.
enum class Delivery : uint8_t {
  likely,
  unconfirmed,  ///< The release followed at once and may have overtaken it, or the UE left before any release.
  doubtful,     ///< The eNB lost the UE, the UE's timer had expired, or a detach has not been accepted.
};
inline constexpr std::array<std::string_view, 3> delivery_names{"likely", "unconfirmed", "doubtful"};

/// What holds for the present connection only.
struct ConnectionState {
  std::optional<bool> drx;
  std::optional<GutiUse> access_identity;  ///< Of the S-TMSI in the connection request.
  std::optional<uint8_t> named_key_set;    ///< By the initial message, until another context is taken into use.
  std::optional<bool> imeisv_requested;    ///< By a SECURITY MODE COMMAND that awaits its answer.
  nas::Procedure opened_by = nas::Procedure::none;
  uint8_t identities_requested = 0;  ///< A mask of identity types.
  uint8_t authentication_failures = 0;
  bool whole = false;               ///< Its start was seen, and nothing has been lost since.
  bool challenged = false;          ///< The UE has answered a challenge, and no context has come of it yet.
  bool disturbed = false;           ///< A handover or a radio failure may have lost a message.
  bool answers_may_repeat = false;  ///< The UE may answer a request twice.
  bool bearers_awaited = false;     ///< After a service request, until the radio bearers are up.
  bool owes_whole_request = false;  ///< TS 24.501 4.4.6: SECURITY MODE COMPLETE must repeat the initial message.
  bool reject_is_last = false;      ///< The UE has sent nothing since a reject or detach.
  bool reject_may_cross = false;    ///< The UE may have had a message under way when that was sent.
};

class UeState {
 public:
  /// Each takes in a message after the rules have seen it, also one that its receiver must discard.
  void apply_nas(const Event& event);
  void apply_lower_layer(const Event& event);
  /// Such a message only carries NAS, and apply_lower_layer() ignores it.
  static bool is_mere_transfer(MessageId id, const LowerLayerMessage& lower) {
    return (id == MessageId::ul_information_transfer || id == MessageId::dl_information_transfer) &&
           !lower.drx_config.present();
  }
  void forget();

  // These are about a message that has not been applied yet.

  /// Null unless it is a reject or a detach that the UE must act on.
  std::optional<Obligations> obligations(const Event& event) const;
  /// Whether it is a message of the network that the UE may not leave unanswered.
  bool must_be_answered(const Event& event) const;
  /// Whether it is a request that follows a failed one of its kind in the same tracking area.
  bool is_retry(const Event& event) const;
  /// Whether the UE may have sent it before the network's last reject or detach reached it.
  bool may_cross_reject(const Event& event) const;
  /// Whether it may be the retry of a periodic update whose accept never reached the UE.
  bool may_repeat_update(Time now) const;
  /// Whether the UE may still be using this PTI (7.3.1).
  bool pti_in_use(uint8_t pti, Time now) const;
  /// The APN that the UE gave for the PDN which an ESM message concerns.
  uint32_t apn_for(const nas::Message& message, Direction direction, Time now) const;
  /// In 5GS, a key for the DNN and the S-NSSAI that the UE gave for that session. It is kept where an APN would be.
  uint32_t session_target(const Event& event) const;

  uint32_t attaches = 0;
  uint32_t nas_messages = 0;
  uint32_t area_changes = 0;
  uint32_t plmn_changes = 0;
  Tai tai = Tai::none;
  Tai registered_tai = Tai::none;  ///< The last visited registered tracking area.
  Modes modes = any_mode;
  bool complete_since_attach = false;  ///< Nothing is missing since an ATTACH REQUEST.
  bool history_lost = false;  ///< Since the last accept, failed attempts and timer values may have gone unseen.
  bool detached = false;
  bool uplink_seen = false;  ///< An uplink NAS message has been seen: some taps show only one direction.
  bool downlink_seen = false;
  bool access_pending = false;  ///< The last RRCConnectionRequest has led to no NAS message.
  std::optional<bool> connected;
  ConnectionState connection;

  // What the UE has said of itself.
  bool emergency_attach = false;
  bool low_priority = false;   ///< In its last EMM request.
  bool high_priority = false;  ///< Access class 11 to 15, which only the establishment cause shows.
  std::optional<bool> combined_attach;
  std::optional<bool> allows_no_pdn;
  std::optional<bool> fifteen_bearers;
  SecurityCapabilities security_capabilities;

  std::optional<uint8_t> key_set;  ///< Of the context in use, without the type flag; 7 if there is none.
  Delivery reject_delivery = Delivery::likely;
  Time last_reject{};  ///< Or detach by the network.
  Registration registration;
  Attempt attempt;
  AwaitedAnswer awaited;
  Stamp idle_since;  ///< The release that started T3412. It has no frame if that is not known.

  OpenRequests requests;
  Bearers bearers;
  uint32_t default_apn = apn_unknown;  ///< As the network named it.
  uint8_t rejected_pti = 0;
  uint8_t requested_pdn_type = 0;   ///< In the last PDN CONNECTIVITY REQUEST.
  uint8_t esm_information_pti = 0;  ///< Of the PDN request that set the ESM information transfer flag.
  bool ptis_may_be_free = false;    ///< Something has happened that lets the UE abort an open request.

 private:
  void open_connection(const Event& event);
  void close_connection(const Event& event);
  void follow_awaited(const Event& event);
  void pair(const Event& event, uint32_t apn);
  void note_reject(const Event& event, Delivery delivery, bool may_cross);

  // In ue_state_mobility.cpp.
  void apply_ue_emm(const Event& event);
  void apply_network_emm(const Event& event);
  void apply_request(const Event& event);
  void apply_attempt(const Event& event);
  void apply_accept(const Event& event);
  void apply_reject(const Event& event);
  void start_afresh(bool emergency);
  void deregister();
  void delete_identity();

  // In ue_state_sessions.cpp.
  void apply_esm(const Event& event);
  void activate(const nas::Message& request, const OpenRequest* cause);
  void deactivate(uint8_t ebi);

  // In ue_state_5gs.cpp.
  void apply_registration_request(const Event& event);
  void apply_5gsm(const Event& event);
  void take_back_request(const Event& event);

  std::bitset<256> ptis_used_;
  Time last_transaction_{};
  Time last_challenge_{};
  uint16_t newly_activated_ = 0;
  std::optional<uint8_t> key_set_before_command_;
  bool registration_is_update_ = false;
  bool update_is_periodic_ = false;
  bool update_overdue_ = false;      ///< T3412 may have expired, or a reject may have put the update off.
  bool update_unconfirmed_ = false;  ///< Nothing shows that the UE got the last TRACKING AREA UPDATE ACCEPT.
  bool update_repeated_ = false;     ///< The last update may itself have been such a retry.
};

/// Whether a request shows that the UE has been on another system, where its registration and bearers may have changed.
bool comes_from_other_system(const nas::Message& request);

}  // namespace nasverdict::ue

// What the procedure stage remembers between messages.
#pragma once

#include <absl/container/inlined_vector.h>

#include "procedures/record.h"

namespace nasverdict::procedures {

struct Subject;

/// Something that ends the procedures which it finds open.
struct Interruption {
  Ending ending = Ending::silence;
  Mention by{};
  Direction direction = Direction::downlink;
  Cause cause{};
};

/// What the UE offered in its protocol configuration options.
struct ProtocolOptions {
  bool dns = false;
  bool pcscf = false;
  bool dhcp = false;
  bool local_address = false;
};

struct OpenProcedure {
  enum class Phase : uint8_t {
    requested,
    answered,  ///< Its confirmation is awaited.
    settled,   ///< It has succeeded, unless the next message rejects it after all.
  };

  /// All that starts afresh with each procedure. The vectors beside it keep their storage.
  struct State {
    Subject* subject = nullptr;
    OpenProcedure* outer = nullptr;
    uint64_t connection = 0;
    uint64_t content = 0;     ///< Tells a resend from a new request.
    uint64_t gap_serial = 0;  ///< Of the latest gap before the last transmission.
    Time waiting_since{};
    Time timer{};
    ue::Transaction transaction;
    Phase phase = Phase::requested;
    CapturePoint source = CapturePoint::s1;
    VisibleLayer layer = VisibleLayer::s1;
    bool carried = false;            ///< Its request was inside that of `outer`, and has no timer of its own.
    bool inner_failure = false;      ///< Nothing has come of it since a procedure inside it failed.
    bool ends_with_release = false;  ///< A prompt and normal release is its success.
    bool information_due = false;
    ProtocolOptions options;
  };

  State state;
  Record record;
  /// An unreadable message that may be the answer.
  std::optional<Interruption> obscured;
  /// It counts unless the procedure goes on in spite of it. Ending::answer is a reject that the UE must ignore.
  std::optional<Interruption> interrupted;
  Buffer kept;  ///< A part of the request that is looked at when the answer has come.
  uint32_t slot = 0;

  Kind kind() const { return record.spec->kind; }
  bool is(uint64_t kinds) const { return is_in(kind(), kinds); }
};

/// What the UE's attach or tracking area update said, for comparison with later messages.
struct Registration {
  FrameId request;
  FrameId authentication;  ///< The latest since that request.
  uint64_t rand = 0;
  uint64_t capabilities = 0;  ///< In the layout of the replayed ones; 0 if unknown.
  FrameId capabilities_frame;
  std::optional<uint8_t> key_set;
  std::array<uint32_t, 4> requested_slices{};  ///< Packed.
  std::array<uint32_t, 8> allowed_slices{};
  FrameId requested_slices_frame;
  FrameId allowed_slices_frame;
  uint16_t bearers = 0;  ///< Those that it lists as active.
  bool has_authenticated = false;
  bool initial = false;
  bool combined = false;
  bool sms_only = false;
  bool voice_centric = false;
  bool emergency = false;
  bool all_bearers_known = false;

  // The last one that was accepted.
  bool accepted_initial = false;  ///< It was an attach or an initial registration, not an update.
  Stamp accept;
  uint64_t accepted_request = 0;
  Tai accepted_area = Tai::none;
  bool confirmed = false;
  std::optional<Time> released_after;
  Time periodic_timer = forever;
};

struct ActiveBearer {
  const Apn* apn = nullptr;
  FrameId frame;  ///< Of the request that activated it, or that last changed its TFT.
  uint16_t filters = 0;
  uint8_t id = 0;
  uint8_t linked = 0;  ///< Its own id if it is a default bearer.
  uint8_t pdn_type = 0;
  std::optional<bool> local_address;
  uint8_t precedence_count = 0;
  std::array<uint8_t, 8> precedences{};
};

/// Whom procedures concern: a UE, a connection or a paged identity that has no UE yet, or an S1 interface. A
/// connection that began before the capture is known only by the core's id for it.
struct Subject {
  enum class Type : uint8_t { connection, core_ue_id, paged_stmsi, paged_imsi, interface };
  using Key = std::tuple<Type, uint64_t, uint64_t>;

  // What every message needs comes first.
  ue::Identity identity;
  absl::InlinedVector<OpenProcedure*, 5> open;  ///< Oldest first.
  std::shared_ptr<GapLog> link;
  uint64_t answered = 0;  ///< The kinds whose last procedure was answered, so that another answer is a repeat.
  Time connected_at = -forever;
  Key key;  ///< Unless it is a UE.
  Registration registration;
  absl::InlinedVector<ActiveBearer, 2> bearers;

  bool is_ue() const { return identity.number != ue::UeNumber::none; }

  /// The oldest open procedure that `is_wanted` is true of.
  template <typename Predicate>
  OpenProcedure* find_if(const Predicate& is_wanted) const {
    for (OpenProcedure* procedure : open) {
      if (is_wanted(*procedure)) return procedure;
    }
    return nullptr;
  }
  OpenProcedure* find(uint64_t kinds) const {
    return find_if([kinds](const OpenProcedure& procedure) { return procedure.is(kinds); });
  }
};

}  // namespace nasverdict::procedures

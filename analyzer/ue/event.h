// What the UE stage tells the engine, and anything else that listens.
#pragma once

#include "ue/ue.h"

namespace nasverdict::ue {

/// One message of one UE, whose facts do not yet include it. An EMM message and the ESM message in its
/// container are two events, and so are an RRC message and the NAS message that it carries.
struct Event {
  Event(MessageId message, const Ue& whose, const LowerLayerMessage& in)
      : id(message), direction(in.direction), at(in.at), ue(&whose), lower(&in) {}

  MessageId id;
  Direction direction;
  Stamp at;
  const Ue* ue;
  const LowerLayerMessage* lower;

  // For NAS messages only.
  const nas::Message* nas = nullptr;
  const security::Protection* protection = nullptr;
  const OpenRequest* request = nullptr;     ///< That it repeats or answers.
  const nas::Contents* contents = nullptr;  ///< All of its PDU.
  const nas::Message* outer = nullptr;      ///< The message in whose container this one lies.
  /// Why its receiver must not act on it. Some do all the same.
  std::optional<Discard> discarded;
  /// For an answer of the UE: why it had to discard the request. Refusing an invalid one is what clause 7 asks for.
  std::optional<Discard> answers_discarded;
  /// Whether secure exchange bound its sender on this connection (4.4.2.3); null if the capture cannot tell.
  std::optional<bool> secured;
  std::array<FrameId, 2> copies{};
  bool in_attach = false;            ///< An ESM message inside an attach message.
  Value initial = Value::unknown();  ///< The first NAS message of its connection.

  std::optional<security::KeyFacts> key_facts() const { return nas ? ue->key_facts(*nas, discarded) : std::nullopt; }
};

class EventSink {
 public:
  virtual ~EventSink() = default;
  /// If not, the event need not be given. The answer never changes.
  virtual bool wants(MessageId id, Direction direction) const = 0;
  virtual void on_event(const Event& event) = 0;
  /// Comes before the event that revealed it.
  virtual void on_uncertainty(const Ue& ue, Uncertainty uncertainty) = 0;
  /// The downlink NAS messages of this frame, which were given earlier, never reached the UE.
  virtual void on_undelivered(const Ue& ue, FrameId frame) = 0;
  /// The UE is about to be forgotten.
  virtual void on_retire(const Ue& ue, Uncertainty why) = 0;
  virtual bool is_watching(const Ue& ue) const = 0;
};

/// A NAS PDU, readable or not.
struct NasRecord {
  const LowerLayerMessage& lower;
  Direction direction;
  Identity ue;
  const NasPdu& pdu;
  const security::Protection& protection;
  const nas::Contents* contents;     ///< Null unless it is clear or deciphered.
  bool is_copy;                      ///< Another source has shown it already.
  const Ue& followed;                ///< Its state does not yet include this message.
  std::optional<Discard> discarded;  ///< Of the whole PDU. A message in a container may also be invalid on its own.
  bool initial;                      ///< The first NAS message of its connection.

  std::optional<security::KeyFacts> key_facts() const {
    return contents ? followed.key_facts(contents->outer(), discarded) : std::nullopt;
  }
};

/// Sees every message, for listing and for tying frames to UEs.
class MessageObserver {
 public:
  virtual ~MessageObserver() = default;
  /// `ue` has no number if the message is no followed UE's.
  virtual void on_lower_layer(const LowerLayerMessage& lower, Identity ue) = 0;
  virtual void on_nas(const NasRecord& record) = 0;
  /// A UE turns out to be one that was seen before under the number `to`.
  virtual void on_renumber(UeNumber /*from*/, UeNumber /*to*/) {}
  /// A record that was taken for the UE `from` turns out to be that of a new one.
  virtual void on_disown(UeNumber /*from*/, UeNumber /*to*/) {}
  // As for EventSink. A loss comes before the message that revealed it, and an unreadable message before its own.
  virtual void on_uncertainty(const Ue& /*ue*/, Uncertainty /*uncertainty*/) {}
  virtual void on_undelivered(const Ue& /*ue*/, FrameId /*frame*/) {}
  virtual void on_retire(const Ue& /*ue*/, Uncertainty /*why*/) {}
};

}  // namespace nasverdict::ue

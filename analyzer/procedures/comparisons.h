// What the contents of NAS messages say: what was asked for and granted, and where one message is at odds with another.
#pragma once

#include "procedures/subject.h"
#include "ue/event.h"

namespace nasverdict::procedures {

/// A message, and the procedure that it belongs to.
struct Examined {
  OpenProcedure& procedure;
  Subject& subject;
  const ue::NasRecord& nas;
  const nas::Message& message;
  Sink& sink;

  FrameId frame() const { return nas.lower.at.frame; }
  Record& record() const { return procedure.record; }
  Bytes octets(nas::Ie ie) const { return message.find(ie).value_or(Bytes{}); }
  /// The first octet of an IE, or 0.
  uint8_t octet(nas::Ie ie) const {
    const Bytes value = octets(ie);
    return value.empty() ? 0 : value[0];
  }
};

/// For the first transmission of a request.
void examine_request(const Examined& seen);
void examine_answer(const Examined& seen, Role role);
/// A message of the UE was not seen or not read, so what is remembered of it may be out of date.
void lose_track(Subject& subject);

bool is_switch_off(const Spec& spec, const nas::Message& request);
bool is_imsi_detach(const Spec& spec, const nas::Message& request);
bool needs_complete(const Spec& spec, const nas::Message& accept);

// The parts of the above, by protocol.
void examine_emm_request(const Examined& seen);
void examine_emm_answer(const Examined& seen, Role role);
void examine_esm_request(const Examined& seen);
void examine_esm_answer(const Examined& seen, Role role);
void examine_challenge(const Examined& seen);
void examine_challenge_answer(const Examined& seen, Role role);

/// The protocol configuration options of a request, or what those of an answer provide.
ProtocolOptions options_in(const nas::Message& message, Direction direction);

/// Looks in a TFT that the UE has refused for what it may have objected to. `bearer` is null if it is a new one.
void examine_refused_tft(Record& record, Bytes tft, const Subject& subject, const ActiveBearer* bearer,
                         const ActiveBearer* pdn);
void apply_tft(Bytes tft, FrameId frame, ActiveBearer& bearer);

}  // namespace nasverdict::procedures

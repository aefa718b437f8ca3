// What the contents of NAS messages say: what was asked for and granted, and where one message is at odds with another.
#pragma once

#include "procedures/subject.h"
#include "ue/event.h"

namespace nasverdict::procedures {

/// 0 if the IE is absent.
inline uint8_t first_octet(const nas::Message& message, nas::Ie ie) {
  const std::optional<Bytes> value = message.find(ie);
  return value && !value->empty() ? value->front() : 0;
}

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
  uint8_t octet(nas::Ie ie) const { return first_octet(message, ie); }
};

/// For the first transmission of a request.
void examine_request(const Examined& seen);
void examine_answer(const Examined& seen, Role role);
/// A message of the UE was not seen or not read, so what is remembered of it may be out of date.
void lose_track(Subject& subject);

void note_back_off(const Examined& seen);

/// False for a detach at switch-off, and for a configuration update that asks for no acknowledgement.
bool needs_answer(const Spec& spec, const nas::Message& request);
bool is_initial_registration(const nas::Message& request);
bool is_eap_failure(const nas::Message& message);
bool is_imsi_detach(const Spec& spec, const nas::Message& request);
bool needs_complete(const Spec& spec, const nas::Message& accept);

// The parts of the above, by protocol.
void examine_emm_request(const Examined& seen);
void examine_emm_answer(const Examined& seen, Role role);
void examine_esm_request(const Examined& seen);
void examine_esm_answer(const Examined& seen, Role role);
void examine_5gmm_request(const Examined& seen);
void examine_5gmm_answer(const Examined& seen, Role role);
void examine_5gsm_request(const Examined& seen);
void examine_5gsm_answer(const Examined& seen, Role role);

// What both systems share.
void begin_registration(const Examined& seen);
void accept_registration(const Examined& seen, nas::Ie area_list);
void examine_security_mode_command(const Examined& seen);
/// The first five octets of security capabilities, behind a 1 so that the result is never 0.
uint64_t capabilities_of(Bytes octets, System system);
void read_address(Bytes octets, Session& session);
/// Compares what a PDN connection or PDU session is granted with what `request` asked for.
void compare_with_request(const Examined& seen, OpenProcedure& request);
ActiveBearer* find_bearer(Subject& subject, uint8_t id);
void erase_bearer(Subject& subject, uint8_t id);
/// Takes the APN from the bearer or session that a request is about.
void refer_to_bearer(const Examined& seen, uint8_t id);
void examine_challenge(const Examined& seen);
void examine_challenge_answer(const Examined& seen, Role role);

/// The protocol configuration options of a request, or what those of an answer provide.
ProtocolOptions options_in(const nas::Message& message, Direction direction);

/// Looks in a TFT that the UE has refused for what it may have objected to. `bearer` is null if it is a new one.
void examine_refused_tft(Record& record, Bytes tft, const Subject& subject, const ActiveBearer* bearer,
                         const ActiveBearer* pdn);
void apply_tft(Bytes tft, FrameId frame, ActiveBearer& bearer);

}  // namespace nasverdict::procedures

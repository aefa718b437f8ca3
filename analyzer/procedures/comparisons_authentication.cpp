// Comparisons in an authentication: of the challenge with the one before, and of both sides with the key file.
#include "procedures/comparisons.h"

namespace nasverdict::procedures {
namespace {

using security::KeyFacts;

void observe_keys(Record& record, const std::optional<KeyFacts>& facts, FrameId answer) {
  if (!facts) return;
  constexpr std::array by_autn{Observed::no_key_for_imsi,     Observed::autn_fits,
                               Observed::autn_fits_swapped,   Observed::autn_fits_other_algorithm,
                               Observed::autn_fits_other_row, Observed::autn_does_not_fit};
  record.observe(by_autn.at(static_cast<size_t>(facts->autn)), record.request.at.frame,
                 static_cast<int64_t>(facts->other_row));
  if (facts->res_fits) record.observe(*facts->res_fits ? Observed::res_fits : Observed::res_does_not_fit, answer);
  if (facts->auts_fits == false) record.observe(Observed::auts_does_not_fit, answer);
  if (!facts->usim_sqn) return;
  record.observe(Observed::sequence_numbers, answer, static_cast<int64_t>(*facts->usim_sqn),
                 facts->network_sqn ? static_cast<int64_t>(*facts->network_sqn) : -1);
}

}  // namespace

void examine_challenge(const Examined& seen) {
  Registration& registration = seen.subject.registration;
  Record& record = seen.record();
  const Bytes autn = seen.octets(nas::Ie::autn);
  // TS 33.401 6.1.1: the first bit of the AMF field marks a vector as one for E-UTRAN.
  if (autn.size() > 6 && (autn[6] & 0x80) == 0) record.observe(Observed::separation_bit_clear, seen.frame());
  const uint64_t rand = sample_of(seen.octets(nas::Ie::rand));
  if (rand != 0 && rand == registration.rand) record.observe(Observed::rand_reused, seen.frame());
  registration.rand = rand;
  registration.has_authenticated = true;
  registration.authentication = seen.frame();
  registration.key_set = seen.octet(nas::Ie::nas_key_set_identifier);
  seen.procedure.kept.clear();

  if (!seen.sink.compares_every_key) return;
  const std::optional<KeyFacts> facts = seen.nas.key_facts();
  if (facts && facts->autn != KeyFacts::Autn::fits) observe_keys(record, facts, {});
}

void examine_challenge_answer(const Examined& seen, Role role) {
  Record& record = seen.record();
  Buffer& response = seen.procedure.kept;
  if (!record.request) return;
  if (role != Role::reject) {
    // RFC 4187 11: authentication reject, synchronization failure and client error.
    const Bytes eap = seen.octets(nas::Ie::eap_message);
    if (eap.size() > 5 && (eap[5] == 2 || eap[5] == 4 || eap[5] == 14)) {
      record.observe(Observed::eap_refused, seen.frame(), eap[5]);
      observe_keys(record, seen.nas.key_facts(), seen.frame());
    }
    response.assign(seen.message.octets().begin(), seen.message.octets().end());
  } else if (seen.nas.direction == Direction::uplink) {
    observe_keys(record, seen.nas.key_facts(), seen.frame());
  } else if (nas::Message message; message.parse(response, Direction::uplink)) {
    observe_keys(record, seen.nas.followed.key_facts(message, std::nullopt), record.end.at.frame);
  }
}

}  // namespace nasverdict::procedures

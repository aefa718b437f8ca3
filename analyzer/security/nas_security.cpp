#include "security/nas_security.h"

namespace nasverdict::security {
namespace {

using nas::Header;

// Random octets parse exactly about once in 300 tries at three octets, and next to never at eight.
constexpr size_t convincing_octets = 8;
// How many wraps of the sequence number are tried when the COUNT is not known.
constexpr uint32_t overflow_search = 64;
constexpr uint8_t max_recoveries = 8;

bool is_service_request(Bytes wire) { return nas::header_of(wire) == Header::service_request; }
uint32_t sequence_modulus(Bytes wire) { return is_service_request(wire) ? 32 : 256; }
uint32_t sequence_of(Bytes wire) { return is_service_request(wire) ? wire[1] & 0x1fU : wire[5]; }
inline bool is_protected(Bytes wire) {
  return nas::header_of(wire) != Header::plain &&
         wire.size() >= (is_service_request(wire) ? 4 : nas::security_header_size);
}

bool mac_fits(uint8_t algorithm, const Key128& key, Bytes wire, uint32_t count, Direction direction) {
  // 9.9.3.28: the short MAC covers the first two octets.
  if (is_service_request(wire))
    return (mac(algorithm, key, {count, 0, direction}, wire.first(2)) & 0xffff) == big_endian(wire.subspan(2, 2));
  return mac(algorithm, key, {count, 0, direction}, wire.subspan(5)) == big_endian(wire.subspan(1, 4));
}

/// The nearest COUNT with this sequence number; just behind `next` is a repeat or a late message.
inline uint32_t estimate_count(Bytes wire, std::optional<uint32_t> next) {
  const uint32_t modulus = sequence_modulus(wire);
  const uint32_t ahead = (sequence_of(wire) - next.value_or(0)) & (modulus - 1);
  const uint32_t count = next.value_or(0) + ahead;
  return ahead >= modulus - modulus / 8 && count >= modulus ? count - modulus : count;
}

/// The COUNT at which the MAC fits: the estimate, or one a few wraps from zero or from the estimate.
std::optional<uint32_t> search_count(uint8_t algorithm, const Key128& key, Bytes wire, uint32_t estimate,
                                     Direction direction) {
  if (mac_fits(algorithm, key, wire, estimate, direction)) return estimate;
  const uint32_t modulus = sequence_modulus(wire);
  const uint32_t tries =
      is_service_request(wire) ? 8 : overflow_search;  // Sixteen bits of MAC would soon fit by chance.
  const uint32_t first = estimate - std::min(estimate / modulus, tries / 2) * modulus;
  for (uint32_t wraps = 0; wraps < tries; ++wraps) {
    if (mac_fits(algorithm, key, wire, first + wraps * modulus, direction)) return first + wraps * modulus;
  }
  return std::nullopt;
}

/// The part of a message that is ciphered under this header (4.4.5).
inline Bytes ciphered_part(Header header, Bytes body, Direction direction, nas::Contents& contents) {
  if (header != Header::partly_ciphered) return nas::hides_body(header) ? body : Bytes{};
  if (!contents.parse_outer(body, direction)) return {};
  const nas::Message& outer = contents.outer();
  return outer.find(nas::Ie::esm_message_container)
      .value_or(outer.find(nas::Ie::nas_message_container).value_or(Bytes{}));
}

bool decipher(uint8_t algorithm, const Key128& key, const Input& input, Bytes body, Bytes part, Buffer& out,
              nas::Contents& contents) {
  out.assign(body.begin(), body.end());
  cipher(algorithm, key, input, std::span(out).subspan(static_cast<size_t>(part.data() - body.data()), part.size()));
  return contents.parse(out, input.direction);
}

}  // namespace

Protection NasSecurity::read(const NasPdu& pdu, Direction direction, const SecurityInputs& inputs,
                             nas::Contents& contents) {
  Protection result;
  const Bytes wire = pdu.wire;
  const auto parse = [&](Bytes plain) {
    return contents.parse(plain, direction) ? NasStatus::clear : NasStatus::malformed;
  };
  if (!wire.empty()) result.header = nas::header_of(wire);
  if (!is_protected(wire)) {
    const Bytes plain = wire.empty() ? pdu.plain : wire;
    result.status = parse(plain);
    if (wire.empty() && result.status == NasStatus::clear) {
      current_.next_count[index_of(direction)].reset();  // It used up a COUNT that was not logged.
      if (contents.outer().id() == MessageId::security_mode_command) on_security_mode_command(plain, false, inputs);
    }
    return result;
  }

  const Header header = nas::header_of(wire);
  const bool uplink = direction == Direction::uplink;
  if (header == Header::integrity_new && !uplink) on_security_mode_command(wire, pdu.as_sent, inputs);
  if (header == Header::ciphered_new && uplink) {
    replaced_.reset();
    if (sequence_of(wire) == 0) current_.next_count[index_of(direction)].reset();
  }
  if (!current_.trusted && pdu.as_sent && !inputs.keys.empty()) recover_keys(wire, direction, inputs);
  Context& context = uplink && replaced_ ? *replaced_ : current_;
  check(context, wire, direction, pdu.as_sent, result);
  if (uplink && header != Header::ciphered) enb_key_counts_ = {result.count, enb_key_counts_[0]};

  if (!pdu.plain.empty() && !is_service_request(wire)) {
    result.status = parse(at_most(pdu.plain, nas::body_of(wire).size()));
  } else if (!pdu.as_sent) {
    result.status = parse(nas::body_of(wire));
    result.guess = nas::hides_body(header) && context.ciphering != 0 && is_guess(nas::body_of(wire));
  } else {
    result.status = open(context, wire, direction, inputs, result, contents);
  }
  looked_ciphered_ |= result.status == NasStatus::ciphered;
  return result;
}

inline void NasSecurity::check(Context& context, Bytes wire, Direction direction, bool as_sent, Protection& result) {
  std::optional<uint32_t>& next = context.next_count[index_of(direction)];
  result.count = estimate_count(wire, next);
  if (context.has_keys && context.integrity != 0 && as_sent) {
    const auto verified = search_count(context.integrity, context.integrity_key, wire, result.count, direction);
    // Out of sequence, the likelier cause is a change of keys that the tap missed.
    const bool provable = context.trusted && (!next || result.count == *next);
    result.mac = verified ? MacCheck::good : provable ? MacCheck::bad : MacCheck::doubtful;
    context.trusted = result.mac != MacCheck::doubtful;
    result.count = verified.value_or(result.count);
  }
  result.sequence = !next                       ? Sequence::first
                    : result.count == *next     ? Sequence::next
                    : result.count + 1 == *next ? Sequence::repeated
                                                : Sequence::jump;
  next = result.count + 1;
}

NasStatus NasSecurity::open(Context& context, Bytes wire, Direction direction, const SecurityInputs& inputs,
                            Protection& result, nas::Contents& contents) {
  const Bytes body = nas::body_of(wire);
  const Bytes part = ciphered_part(nas::header_of(wire), body, direction, contents);
  if (part.empty() || context.ciphering == 0)
    return contents.parse(body, direction) ? NasStatus::clear : NasStatus::malformed;
  if (!context.has_keys || result.mac == MacCheck::doubtful) {
    return context.ciphering ? NasStatus::ciphered : infer_clear(body, direction, result, contents);
  }

  const Input input{result.count, 0, direction};
  if (context.ciphering) {
    if (!is_supported(*context.ciphering)) return NasStatus::ciphered;
    if (decipher(*context.ciphering, context.ciphering_key, input, body, part, inputs.scratch, contents))
      return NasStatus::deciphered;
    return result.mac == MacCheck::good ? NasStatus::malformed : NasStatus::ciphered;
  }
  // The command was not captured: the right algorithm is the one whose output parses.
  for (uint8_t algorithm = 0; algorithm < 4; ++algorithm) {
    if (!is_supported(algorithm)) continue;
    context.ciphering_key = algorithm_key(context.kasme, KeyUse::nas_ciphering, algorithm);
    if (!decipher(algorithm, context.ciphering_key, input, body, part, inputs.scratch, contents) ||
        !contents.is_exact(direction))
      continue;
    result.guess = part.size() < convincing_octets;
    if (!result.guess) context.ciphering = algorithm;
    return algorithm == 0 ? NasStatus::clear : NasStatus::deciphered;
  }
  return NasStatus::ciphered;
}

NasStatus NasSecurity::infer_clear(Bytes body, Direction direction, Protection& result, nas::Contents& contents) {
  const bool exact = contents.parse(body, direction) && contents.is_exact(direction);
  // Once other bodies have looked ciphered, a short one that parses is chance.
  if (!exact || (looked_ciphered_ && clear_octets_ < convincing_octets && body.size() < convincing_octets)) {
    return NasStatus::ciphered;
  }
  result.inferred = true;
  result.guess = is_guess(body);
  return NasStatus::clear;
}

/// Adds a body that parses as it stands to the evidence, and tells whether that is still too little.
bool NasSecurity::is_guess(Bytes body) {
  clear_octets_ = static_cast<uint8_t>(std::min(clear_octets_ + body.size(), convincing_octets));
  return clear_octets_ < convincing_octets || (looked_ciphered_ && body.size() < convincing_octets);
}

bool NasSecurity::is_continued_by(Bytes wire) const {
  const std::optional<uint32_t> next = current_.next_count[index_of(Direction::uplink)];
  return next && is_protected(wire) && estimate_count(wire, next) == *next;
}

Imsi NasSecurity::on_authentication_request(const nas::Message& request, const SecurityInputs& inputs) {
  NonCurrentContext& non_current = *(non_current_ = std::make_unique<NonCurrentContext>());
  non_current.key_set = static_cast<uint8_t>(request.value(nas::Ie::nas_key_set_identifier).number);
  recoveries_ = 0;
  if (inputs.keys.empty()) return Imsi::none;
  const Bytes rand = request.find(nas::Ie::rand).value_or(Bytes{});
  const Bytes autn = request.find(nas::Ie::autn).value_or(Bytes{});
  non_current.match = inputs.keys.authenticate(inputs.imsi, rand, autn);
  std::ranges::copy(at_most(rand, non_current.rand.size()), non_current.rand.begin());
  std::ranges::copy(at_most(autn, non_current.autn.size()), non_current.autn.begin());
  return inputs.imsi == Imsi::none ? non_current.match.owner : Imsi::none;
}

std::vector<Key256> NasSecurity::candidate_kasmes(const SecurityInputs& inputs) const {
  std::vector<Key256> kasmes;
  if (non_current_ && non_current_->match.authentication) {
    // A radio tap may not show the serving PLMN; the home one has an MNC of two or three digits.
    std::vector<uint32_t> plmns(inputs.plmns.begin(), inputs.plmns.end());
    if (inputs.imsi != Imsi::none) {
      const std::string digits = imsi_text(inputs.imsi);
      plmns.insert(plmns.end(), {plmn_from_digits(digits.substr(0, 5)), plmn_from_digits(digits.substr(0, 6))});
    }
    for (auto plmn = plmns.begin(); plmn != plmns.end(); ++plmn) {
      if (*plmn != 0 && std::find(plmns.begin(), plmn, *plmn) == plmn)
        kasmes.push_back(derive_kasme(*non_current_->match.authentication, *plmn));
    }
  }
  if (current_.kasme != Key256{}) kasmes.push_back(current_.kasme);
  const std::vector<Key256> given = inputs.keys.kasmes_for(inputs.imsi);
  kasmes.insert(kasmes.end(), given.begin(), given.end());
  return kasmes;
}

void NasSecurity::on_security_mode_command(Bytes wire, bool as_sent, const SecurityInputs& inputs) {
  nas::Message command;
  if (!command.parse(nas::body_of(wire), Direction::downlink) || command.id() != MessageId::security_mode_command)
    return;
  const auto algorithms = static_cast<uint8_t>(command.value(nas::Ie::selected_nas_security_algorithms).number);
  const auto key_set = static_cast<uint8_t>(command.value(nas::Ie::nas_key_set_identifier).number);
  const bool takes_non_current = non_current_ && non_current_->key_set == key_set;

  // 5.4.3.2: the COUNTs start again only with a new key.
  Context next;
  const bool restarts =
      takes_non_current || key_set != current_.key_set || (is_protected(wire) && sequence_of(wire) == 0);
  if (!restarts) next.next_count = current_.next_count;
  next.key_set = key_set;
  next.ciphering = algorithms >> 4 & 7;
  next.integrity = algorithms & 7;

  // With EIA0 there is no MAC to prove a key.
  if (next.integrity == 0 && non_current_ && non_current_->match.unchecked &&
      !authenticate(*non_current_->match.unchecked, non_current_->rand, non_current_->autn))
    non_current_->match.authentication.reset();

  const std::vector<Key256> kasmes = as_sent && !inputs.keys.empty() ? candidate_kasmes(inputs) : std::vector<Key256>{};
  const bool supported = is_supported(next.integrity) && is_supported(*next.ciphering);
  if (!kasmes.empty() && !supported) inputs.diagnostics.note(Anomaly::unsupported_algorithm, inputs.frame);
  for (size_t i = 0; i < kasmes.size() && is_supported(next.integrity) && is_protected(wire) && !next.has_keys; ++i) {
    next.integrity_key = algorithm_key(kasmes[i], KeyUse::nas_integrity, next.integrity);
    const uint32_t count = estimate_count(wire, next.next_count[index_of(Direction::downlink)]);
    if (next.integrity != 0 && !search_count(next.integrity, next.integrity_key, wire, count, Direction::downlink))
      continue;
    next.kasme = kasmes[i];
    next.ciphering_key = algorithm_key(next.kasme, KeyUse::nas_ciphering, *next.ciphering);
    next.has_keys = next.trusted = true;
  }
  // Reported here and not at the challenge, which a test may spoil on purpose.
  if (takes_non_current && as_sent && supported && !next.has_keys && !inputs.keys.empty()) {
    const bool listed = non_current_->match.listed || !inputs.keys.kasmes_for(inputs.imsi).empty();
    inputs.diagnostics.note(listed ? Anomaly::wrong_key : Anomaly::no_key, inputs.frame);
  }

  if (restarts && !replaced_) replaced_ = std::make_unique<Context>(current_);
  if (takes_non_current) non_current_.reset();
  current_ = next;
  recoveries_ = next.has_keys ? 0 : max_recoveries;
}

/// With no command seen, the MAC of any message shows which KASME and algorithm are in use.
void NasSecurity::recover_keys(Bytes wire, Direction direction, const SecurityInputs& inputs) {
  if (recoveries_ >= max_recoveries || is_service_request(wire)) return;
  const uint32_t estimate = estimate_count(wire, current_.next_count[index_of(direction)]);
  if (current_.has_keys && mac_fits(current_.integrity, current_.integrity_key, wire, estimate, direction)) return;
  ++recoveries_;
  for (const Key256& kasme : candidate_kasmes(inputs)) {
    for (const uint8_t algorithm : std::array<uint8_t, 3>{2, 1, 3}) {
      if (!is_supported(algorithm)) continue;
      const Key128 key = algorithm_key(kasme, KeyUse::nas_integrity, algorithm);
      const std::optional<uint32_t> count = search_count(algorithm, key, wire, estimate, direction);
      if (!count) continue;
      if (kasme != current_.kasme || algorithm != current_.integrity) current_ = {};
      current_.kasme = kasme;
      current_.integrity = algorithm;
      current_.integrity_key = key;
      current_.has_keys = true;
      if (!current_.next_count[index_of(direction)]) current_.next_count[index_of(direction)] = count;
      recoveries_ = 0;
      return;
    }
  }
}

void NasSecurity::on_security_mode_reject() {
  if (replaced_) current_ = *replaced_;
  replaced_.reset();
}

void NasSecurity::forget() {
  const Key256 kasme = current_.kasme;  // A later command may take it into use again.
  current_ = {};
  current_.kasme = kasme;
  replaced_.reset();
  clear_octets_ = recoveries_ = 0;
  looked_ciphered_ = false;
}

std::optional<Direction> NasSecurity::direction_by_mac(Bytes wire) const {
  if (!current_.has_keys || current_.integrity == 0 || !is_protected(wire)) return std::nullopt;
  for (const Direction direction : {Direction::uplink, Direction::downlink}) {
    const uint32_t count = estimate_count(wire, current_.next_count[index_of(direction)]);
    if (mac_fits(current_.integrity, current_.integrity_key, wire, count, direction)) return direction;
  }
  return std::nullopt;
}

// TS 33.401 7.2.6.2: from the COUNT of the last SECURITY MODE COMPLETE or initial message.
std::vector<Key256> NasSecurity::enb_keys() const {
  if (!current_.has_keys) return {};
  const uint32_t last = current_.next_count[index_of(Direction::uplink)].value_or(1) - 1;
  std::vector<Key256> keys;
  for (const uint32_t count : {enb_key_counts_[0], enb_key_counts_[1], last})
    keys.push_back(derive_enb_key(current_.kasme, count));
  return keys;
}

}  // namespace nasverdict::security

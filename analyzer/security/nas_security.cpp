// Reads one PDU: checks its COUNT and MAC, and deciphers it. Changes of context are in context_changes.cpp.
#include "security/nas_security.h"

#include <utility>

namespace nasverdict::security {
namespace {

using nas::Header;
using nas::SecuredPdu;

/// The part of a message that is ciphered under its header (TS 24.301 4.4.5).
inline Bytes ciphered_part(const SecuredPdu& wire, Direction direction, nas::Contents& contents) {
  if (wire.header == Header::emm_transport) return after(wire.body, nas::eps_security_header_size);
  if (wire.header != Header::partly_ciphered) return nas::hides_body(wire.header) ? wire.body : Bytes{};
  if (!contents.parse_outer(wire.body, direction)) return {};
  const nas::Message& outer = contents.outer();
  return outer.find(nas::Ie::esm_message_container)
      .value_or(outer.find(nas::Ie::nas_message_container).value_or(Bytes{}));
}

/// SERVICE REQUEST and EMM TRANSPORT are security headers themselves, and cannot lie inside another.
inline bool parse_body(const SecuredPdu& wire, Bytes body, Direction direction, nas::Contents& contents) {
  return contents.parse(body, direction) && (contents.outer().spec().type || wire.header > Header::partly_ciphered);
}

/// With the keys known but the command not captured, the right algorithm is the one whose output parses.
NasStatus try_each_cipher(NasContext& context, const SecuredPdu& wire, Bytes part, Direction direction, Buffer& scratch,
                          Protection& result, nas::Contents& contents) {
  for (uint8_t algorithm = 0; algorithm < 4; ++algorithm) {
    if (!is_supported(algorithm)) continue;
    context.set_ciphering(algorithm);
    const Bytes body = context.decipher(wire.body, part, result.count, direction, scratch);
    if (!contents.parse(body, direction) || !contents.is_exact(direction) || contents.outer().hides_ies()) continue;
    result.guess = part.size() < convincing_octets && context.system == System::eps;
    if (result.guess) context.ciphering.reset();
    return algorithm == 0 ? NasStatus::clear : NasStatus::deciphered;
  }
  context.ciphering.reset();
  return NasStatus::ciphered;
}

}  // namespace

Protection NasSecurity::read(const NasPdu& pdu, Direction direction, const SecurityInputs& inputs,
                             nas::Contents& contents) {
  const SecuredPdu wire(pdu.wire);
  if (!wire.is_protected()) return read_unprotected(pdu, direction, inputs, contents);

  const bool is_command = wire.header == Header::integrity_new && direction == Direction::downlink;
  if (is_command) {
    on_security_mode_command(wire, pdu.as_sent, inputs);
  } else if (commanded_ && ends_security_mode_control(wire, direction, pdu.as_sent)) {
    take_into_use(wire, direction, pdu.as_sent, inputs);
  }

  Protection result;
  result.header = wire.header;
  NasContext& context = is_command && commanded_ ? commanded_->context : current_;
  check(context, wire, direction, pdu.as_sent, inputs, result);
  if (is_command && commanded_ && !commanded_->has_own_counts) current_.counts = context.counts;
  if (direction == Direction::uplink) {
    follow_uplink(wire, pdu.as_sent, result);
  } else {
    initial_may_repeat_ = false;
  }

  const auto status_of = [&](Bytes body) {
    return parse_body(wire, body, direction, contents) ? NasStatus::clear : NasStatus::malformed;
  };
  if (!pdu.plain.empty() && !wire.has_short_mac()) {
    result.status = status_of(at_most(pdu.plain, wire.body.size()));
  } else if (!pdu.as_sent) {
    result.status = status_of(wire.body);
    result.guess = inputs.system == System::eps && nas::hides_body(wire.header) && context.ciphering != 0 &&
                   !null_cipher_.add_clear(wire.body);
  } else if (inputs.system == System::fivegs && status_of(wire.body) == NasStatus::clear &&
             is_mobility_management(contents.outer().id())) {
    // Ciphertext does not begin as a 5GMM message does, whatever algorithm was agreed.
    result.inferred = nas::hides_body(wire.header) && context.ciphering != 0;
    result.status = open_initial_5gs(context, wire, inputs.scratch, result, contents);
  } else {
    result.status = open(context, wire, direction, inputs.scratch, result, contents);
  }
  if (result.status == NasStatus::ciphered) null_cipher_.add_ciphered();
  if (!pdu.as_sent && result.is_readable()) contents.excuse_spare_octets();
  return result;
}

Protection NasSecurity::read_unprotected(const NasPdu& pdu, Direction direction, const SecurityInputs& inputs,
                                         nas::Contents& contents) {
  Protection result;
  const bool is_plain_copy = pdu.wire.empty();
  if (!is_plain_copy) result.header = nas::header_of(pdu.wire);
  const Bytes plain = is_plain_copy ? pdu.plain : pdu.wire;
  if (!contents.parse(plain, direction)) return result;
  result.status = NasStatus::clear;
  if (is_plain_copy || !pdu.as_sent) contents.excuse_spare_octets();
  if (direction == Direction::downlink) initial_may_repeat_ = false;

  const nas::MessageSpec& spec = contents.outer().spec();
  if (is_plain_copy && spec.is(nas::Procedure::security_mode, nas::Role::request))
    on_security_mode_command(SecuredPdu(plain), false, inputs);
  if (commanded_ && spec.is(nas::Procedure::security_mode, nas::Role::accept))
    take_into_use(SecuredPdu(plain), direction, false, inputs);
  if (is_plain_copy) {
    current_.count(direction).lose_track();
    if (commanded_) commanded_->context.count(direction).lose_track();
  }
  return result;
}

inline void NasSecurity::check(NasContext& context, const SecuredPdu& wire, Direction direction, bool as_sent,
                               const SecurityInputs& inputs, Protection& result) {
  std::optional<uint32_t> verified;
  const bool is_sure = context.trusted && context.has_keys && context.count(direction).is_known_in_full();
  if (as_sent && !inputs.keys.empty()) {
    inputs.search.earn();
    if (context.checks_macs()) verified = context.find_count(wire, direction);
    const bool is_next = context.count(direction).is_next(wire.sequence);
    if (!verified && !(is_sure && is_next) && &context == &current_) verified = recover_keys(wire, direction, inputs);
    if (context.checks_macs()) {
      // Out of sequence, the likelier cause is a change of keys that the tap missed.
      const bool provable = is_sure && is_next;
      const bool proof_waits = provable && inputs.may_have_been_elsewhere;
      result.mac = verified ? MacCheck::good : provable && !proof_waits ? MacCheck::bad : MacCheck::doubtful;
      context.trusted = result.mac != MacCheck::doubtful;
      if (direction == Direction::uplink) {
        const FrameId earlier = std::exchange(doubtful_initial_, !verified && proof_waits ? inputs.frame : FrameId{});
        if (verified && *verified == context.count(direction).last() + 1) result.earlier_bad_mac = earlier;
      }
    }
  }

  NasCount& count = context.count(direction);
  // The first messages of a new context start where their sender chooses to; whether rightly is for the rules to say.
  const bool is_new = wire.header == Header::integrity_new || wire.header == Header::ciphered_new;
  const bool starts = is_new && count.is_unused();
  result.count = verified.value_or(count.estimate(wire.sequence));
  result.sequence = count.take(wire.sequence, verified, starts);
  result.null_integrity = wire.mac == 0 && context.integrity == 0;
  if (result.mac == MacCheck::bad) count.release_last();
}

inline void NasSecurity::follow_uplink(const SecuredPdu& wire, bool as_sent, Protection& result) {
  if (wire.header != Header::ciphered) enb_key_counts_ = {result.count, enb_key_counts_[0]};
  // 4.4.3.1: an initial message keeps its COUNT if the connection for the one before it was not established. A record
  // that a modem logs before it sends does not show whether it was.
  const bool may_be_initial = !nas::hides_body(wire.header);
  if (result.sequence == Sequence::repeated && may_be_initial && (initial_may_repeat_ || !as_sent))
    result.sequence = Sequence::late;
  initial_may_repeat_ = may_be_initial;
}

/// TS 24.501 4.4.6: in an initial message only the NAS message container is ciphered. The rest is readable without it.
NasStatus NasSecurity::open_initial_5gs(NasContext& context, const SecuredPdu& wire, Buffer& scratch,
                                        Protection& result, nas::Contents& contents) {
  constexpr Direction uplink = Direction::uplink;
  if (!contents.outer().hides_ies() || !context.has_keys || result.mac == MacCheck::doubtful) return NasStatus::clear;
  const Bytes part = contents.outer().find(nas::Ie::nas_message_container).value_or(wire.body);
  if (!context.ciphering) {
    if (try_each_cipher(context, wire, part, uplink, scratch, result, contents) == NasStatus::deciphered)
      return NasStatus::deciphered;
  } else if (is_supported(*context.ciphering)) {
    contents.parse(context.decipher(wire.body, part, result.count, uplink, scratch), uplink);
    if (!contents.outer().hides_ies()) return NasStatus::deciphered;
  }
  contents.parse(wire.body, uplink);
  return NasStatus::clear;
}

NasStatus NasSecurity::open(NasContext& context, const SecuredPdu& wire, Direction direction, Buffer& scratch,
                            Protection& result, nas::Contents& contents) {
  const Bytes part = ciphered_part(wire, direction, contents);
  const bool has_keys = context.has_keys && result.mac != MacCheck::doubtful;
  const bool can_decipher = has_keys && context.ciphering && is_supported(*context.ciphering);
  // The data in an EMM TRANSPORT is opaque, so the message is as readable ciphered as not.
  if (part.empty() || (wire.header == Header::emm_transport && !can_decipher))
    return parse_body(wire, wire.body, direction, contents) ? NasStatus::clear : NasStatus::malformed;

  if (!context.ciphering) {
    if (has_keys) return try_each_cipher(context, wire, part, direction, scratch, result, contents);
    if (nas::is_5gs_pdu(wire.whole) || !null_cipher_.reads_as_clear(wire.body, direction, contents))
      return NasStatus::ciphered;
    result.inferred = true;
    result.guess = !null_cipher_.add_clear(wire.body);
    return NasStatus::clear;
  }

  const bool is_null = context.ciphering == 0;
  if (!is_null && !can_decipher) return NasStatus::ciphered;
  // If a change of algorithm may have been missed, defects are a sign of ciphertext and not of a faulty sender.
  if (result.sequence == Sequence::jump && result.mac != MacCheck::good) context.trusted = false;
  const bool is_certain = context.trusted && (is_null || result.mac != MacCheck::bad);
  const Bytes body = is_null ? wire.body : context.decipher(wire.body, part, result.count, direction, scratch);
  if (!parse_body(wire, body, direction, contents) ||
      (!is_certain && !contents.is_whole() && !contents.is_exact(direction)))
    return is_null || result.mac == MacCheck::good ? NasStatus::malformed : NasStatus::ciphered;
  if (!is_certain && !context.checks_macs() && part.size() >= convincing_octets)
    context.trusted = contents.is_exact(direction);
  return is_null ? NasStatus::clear : NasStatus::deciphered;
}

bool NasSecurity::is_continued_by(Bytes wire) const {
  const SecuredPdu pdu(wire);
  return pdu.is_protected() && current_.count(Direction::uplink).is_next(pdu.sequence);
}

std::optional<Direction> NasSecurity::direction_by_mac(Bytes wire) const {
  const SecuredPdu pdu(wire);
  if (!current_.checks_macs() || !pdu.is_protected()) return std::nullopt;
  for (const Direction direction : {Direction::uplink, Direction::downlink}) {
    if (current_.mac_fits(pdu, direction)) return direction;
  }
  return std::nullopt;
}

Value NasSecurity::key_set(bool before_command) const {
  const bool is_commanded = commanded_ && !commanded_->doubted && !before_command;
  const std::optional<uint8_t> id = (is_commanded ? commanded_->context : current_).key_set;
  return id ? Value::of(*id) : Value::unknown();
}

// TS 33.401 7.2.6.2: from the COUNT of the last SECURITY MODE COMPLETE or initial message.
std::vector<Key256> NasSecurity::enb_keys() const {
  if (!current_.has_keys) return {};
  std::vector<Key256> keys;
  for (const uint32_t count : {enb_key_counts_[0], enb_key_counts_[1], current_.count(Direction::uplink).last()})
    keys.push_back(derive_enb_key(current_.root, count));
  return keys;
}

}  // namespace nasverdict::security

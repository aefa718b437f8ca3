// How a UE's security context changes: authentication, security mode control, and finding a context that was set up
// out of the tap's sight.
#include "security/nas_security.h"

namespace nasverdict::security {
namespace {

// A UE whose keys are not in the file must not cost a search at each of its messages.
constexpr uint8_t max_recoveries = 8;
// Only the first two searches try every COUNT: one for each direction.
constexpr uint8_t wide_recoveries = 2;

bool is_security_mode_reject(Bytes body) {
  nas::Message message;
  return message.parse(body, Direction::uplink) && message.id() == MessageId::security_mode_reject &&
         message.is_whole();
}

}  // namespace

Imsi NasSecurity::on_authentication_request(const nas::Message& request, const SecurityInputs& inputs) {
  challenge_ = std::make_unique<Challenge>(request, inputs.keys, inputs.imsi, inputs.plmns, proven_usim_);
  recoveries_ = 0;
  return inputs.imsi == Imsi::none ? challenge_->match().owner : Imsi::none;
}

/// The UE's last key, and those that the key file gives outright.
std::vector<Key256> NasSecurity::known_roots(const SecurityInputs& inputs) const {
  std::vector<Key256> roots = inputs.keys.kasmes_for(inputs.imsi);
  if (current_.root != Key256{}) {
    std::erase(roots, current_.root);
    roots.insert(roots.begin(), current_.root);
  }
  return roots;
}

void NasSecurity::on_security_mode_command(const nas::SecuredPdu& wire, bool as_sent, const SecurityInputs& inputs) {
  const std::unique_ptr<Commanded> earlier = std::move(commanded_);
  nas::Message command;
  if (!command.parse(wire.body, Direction::downlink) || command.id() != MessageId::security_mode_command) return;
  const Value algorithms = command.value(nas::Ie::selected_nas_security_algorithms);
  const Value key_set = command.value(nas::Ie::nas_key_set_identifier);
  if (!key_set.present()) return;

  commanded_ = std::make_unique<Commanded>();
  commanded_->frame = inputs.frame;
  commanded_->takes_challenge = challenge_ && challenge_->key_set() == key_set.number;
  NasContext& next = commanded_->context;
  next.key_set = static_cast<uint8_t>(key_set.number);
  next.ciphering = static_cast<uint8_t>(algorithms.number >> 4 & 7);
  next.integrity = static_cast<uint8_t>(algorithms.number & 7);

  // 5.4.3.2: the COUNTs start again only with a new key. Another key that was in use before has COUNTs of its own.
  const bool restarts = commanded_->takes_challenge || (wire.is_protected() && wire.sequence.value == 0);
  commanded_->has_own_counts = restarts || (current_.key_set && current_.key_set != next.key_set);
  if (!commanded_->has_own_counts) {
    next.counts = current_.counts;
  } else if (earlier && earlier->has_own_counts && earlier->context.key_set == next.key_set &&
             wire.sequence.value != 0) {
    next.counts = earlier->context.counts;
  } else if (restarts) {
    for (NasCount& count : next.counts) count.restart();
  }

  if (as_sent) find_keys(next, wire, Direction::downlink, inputs);
  if (!next.has_keys && !commanded_->has_own_counts && current_.has_keys && current_.trusted && as_sent &&
      current_.key_set && is_supported(next.integrity)) {
    // The key is the one in use, so a MAC that does not fit it is bad.
    next.set_root(current_.root);
    next.has_keys = true;
  }
  next.trusted = true;
}

/// Gives a context whose algorithms are known the key with which the MAC of `wire` fits.
void NasSecurity::find_keys(NasContext& context, const nas::SecuredPdu& wire, Direction direction,
                            const SecurityInputs& inputs) {
  if (inputs.keys.empty() || !wire.is_protected() || !is_supported(context.integrity)) return;
  const auto take_one_of = [&](const std::vector<Key256>& roots) {
    for (auto root = roots.begin(); root != roots.end() && !context.has_keys; ++root) {
      context.set_root(*root);
      context.has_keys = context.integrity == 0 || context.find_count(wire, direction);
    }
    return context.has_keys;
  };
  // With null integrity there is no MAC to prove a key, so AUTN must.
  if (challenge_ && take_one_of(challenge_->root_keys(inputs.imsi, context.integrity == 0))) {
    proven_usim_ = context.integrity != 0 ? challenge_->match().usim : proven_usim_;
    return;
  }
  const std::vector<Key256> roots = known_roots(inputs);
  if (take_one_of(roots)) return;
  context.root = {};
  if (context.count(direction).is_known_in_full()) return;
  const std::optional<KeySearch::Found> found = inputs.search.anywhere(roots, context, wire, direction);
  if (!found || found->context.integrity != context.integrity) return;
  context.set_root(found->context.root);
  context.count(direction).expect(found->count);
  context.has_keys = true;
}

/// Whether a message that follows a SECURITY MODE COMMAND uses its context. The UE's answer says so in its header, but
/// the tap may miss that, a UE may get the header wrong, and a rejected command changes nothing (5.4.3.5).
bool NasSecurity::ends_security_mode_control(const nas::SecuredPdu& wire, Direction direction, bool as_sent) {
  if (wire.header == nas::Header::ciphered_new) return true;
  const bool uplink = direction == Direction::uplink;
  NasContext& next = commanded_->context;
  if (!commanded_->has_own_counts) next.counts = current_.counts;

  const auto stays = [&] {
    if (uplink && is_security_mode_reject(wire.body)) return true;
    if (as_sent && current_.checks_macs() && current_.mac_fits(wire, direction)) {
      // A command may keep the integrity key, and then the MAC tells nothing.
      if (!next.has_keys || next.integrity_key != current_.integrity_key) return true;
    } else if (as_sent && next.checks_macs() && next.mac_fits(wire, direction)) {
      return false;
    }
    const bool continues_old = current_.count(direction).is_next(wire.sequence);
    if (continues_old != next.count(direction).is_next(wire.sequence)) return continues_old;
    // An unbroken uplink has had no SECURITY MODE COMPLETE, and a UE that gave up has opened a new connection.
    return uplink ? continues_old || !nas::hides_body(wire.header) : commanded_->doubted;
  };
  if (!stays()) return true;
  commanded_->doubted |= uplink;
  return false;
}

void NasSecurity::take_into_use(const nas::SecuredPdu& wire, Direction direction, bool as_sent,
                                const SecurityInputs& inputs) {
  const std::unique_ptr<Commanded> commanded = std::move(commanded_);
  NasContext& next = commanded->context;
  if (!commanded->has_own_counts) next.counts = current_.counts;
  if (as_sent && !next.has_keys) find_keys(next, wire, direction, inputs);

  // Reported here and not at the challenge or the command, which a test may spoil on purpose.
  if (as_sent && !inputs.keys.empty()) {
    if (!is_supported(next.integrity) || !is_supported(next.ciphering.value_or(0))) {
      inputs.diagnostics.note(Anomaly::unsupported_algorithm, commanded->frame);
    } else if (commanded->takes_challenge && !next.has_keys) {
      const bool listed = (challenge_ && challenge_->match().listed) || !inputs.keys.kasmes_for(inputs.imsi).empty();
      inputs.diagnostics.note(listed ? Anomaly::wrong_key : Anomaly::no_key, commanded->frame);
    }
  }
  if (commanded->takes_challenge) challenge_.reset();
  current_ = next;
  on_key_set_named(next.key_set.value_or(0));
  doubtful_initial_ = {};
  recoveries_ = next.has_keys ? 0 : max_recoveries;
}

/// Returns the COUNT at which the MAC of `wire` fits the context that it finds.
std::optional<uint32_t> NasSecurity::recover_keys(const nas::SecuredPdu& wire, Direction direction,
                                                  const SecurityInputs& inputs) {
  if (recoveries_ >= max_recoveries || wire.has_short_mac() || wire.mac == 0) return std::nullopt;
  ++recoveries_;
  const std::vector<Key256> roots = known_roots(inputs);
  std::optional<KeySearch::Found> found;
  if (challenge_) found = KeySearch::near(challenge_->root_keys(inputs.imsi, false), current_, wire, direction);
  if (!found) found = KeySearch::near(roots, current_, wire, direction);
  if (!found && recoveries_ <= wide_recoveries) found = inputs.search.anywhere(roots, current_, wire, direction);
  if (!found) return std::nullopt;

  NasContext& context = found->context;
  if (context.root == current_.root && context.integrity == current_.integrity) {
    current_.integrity_key = context.integrity_key;
    current_.has_keys = true;
  } else {
    // If no key was known, the sequence numbers so far may well be those of this context.
    if (!current_.has_keys && !challenge_) context.counts = current_.counts;
    current_ = context;
  }
  recoveries_ = 0;
  return found->count;
}

void NasSecurity::doubt_command() {
  if (commanded_) commanded_->doubted = true;
}

void NasSecurity::on_undelivered() {
  doubt_command();
  current_.count(Direction::downlink).release_last();
  if (commanded_) commanded_->context.count(Direction::downlink).release_last();
}

void NasSecurity::forget() {
  const Key256 root = current_.root;  // A later command may take it into use again.
  current_ = {};
  current_.root = root;
  commanded_.reset();
  null_cipher_ = {};
  doubtful_initial_ = {};
  recoveries_ = 0;
}

}  // namespace nasverdict::security

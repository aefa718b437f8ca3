// How a UE's security context changes: authentication, security mode control, and finding a context that was set up
// out of the tap's sight.
#include "security/key_derivation_5gs.h"
#include "security/nas_security.h"

namespace nasverdict::security {
namespace {

// A UE whose keys are not in the file must not cost a search at each of its messages.
constexpr uint8_t max_recoveries = 8;
// Only the first two searches try every COUNT: one for each direction.
constexpr uint8_t wide_recoveries = 2;

bool is_security_mode_reject(Bytes body) {
  nas::Message message;
  return message.parse(body, Direction::uplink) &&
         message.spec().is(nas::Procedure::security_mode, nas::Role::reject) && message.is_whole();
}

}  // namespace

Imsi NasSecurity::on_authentication_request(const nas::Message& request, const SecurityInputs& inputs) {
  if (challenge_ && !Challenge::is_in(request)) return Imsi::none;
  challenge_ = std::make_unique<Challenge>(request, inputs.keys, inputs.imsi, inputs.plmns, proven_usim_);
  recoveries_ = 0;
  return inputs.imsi == Imsi::none ? challenge_->match().owner : Imsi::none;
}

/// The UE's last key, those that a change of AMF makes from it, and those that the key file gives outright.
std::vector<Key256> NasSecurity::known_roots(const SecurityInputs& inputs) const {
  std::vector<Key256> roots = inputs.keys.roots_for(inputs.imsi);
  if (current_.root != Key256{}) {
    std::erase(roots, current_.root);
    roots.insert(roots.begin(), current_.root);
  }
  if (current_.has_keys && inputs.system == System::fivegs) {
    roots.push_back(derive_next_kamf(current_.root, Direction::uplink, enb_key_counts_[0]));
    roots.push_back(
        derive_next_kamf(current_.root, Direction::downlink, current_.count(Direction::downlink).last() + 1));
  }
  return roots;
}

void NasSecurity::on_security_mode_command(const nas::SecuredPdu& wire, bool as_sent, const SecurityInputs& inputs) {
  const std::unique_ptr<Commanded> earlier = std::move(commanded_);
  nas::Message command;
  if (!command.parse(wire.body, Direction::downlink) ||
      !command.spec().is(nas::Procedure::security_mode, nas::Role::request))
    return;
  const Value algorithms = command.value(nas::Ie::selected_nas_security_algorithms);
  const Value key_set = command.value(nas::Ie::nas_key_set_identifier);
  if (!key_set.present()) return;

  commanded_ = std::make_unique<Commanded>();
  commanded_->frame = inputs.frame;
  commanded_->takes_challenge = challenge_ && challenge_->key_set() == key_set.number;
  NasContext& next = commanded_->context;
  next.system = inputs.system;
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

  if (as_sent) find_keys(*commanded_, wire, Direction::downlink, inputs);
  if (!next.has_keys && !commanded_->has_own_counts && current_.has_keys && current_.trusted && as_sent &&
      current_.key_set && is_supported(next.integrity)) {
    // The key is the one in use, so a MAC that does not fit it is bad.
    next.set_root(current_.root);
    next.bearer = current_.bearer;
    next.accept_root();
  }
  next.trusted = true;
}

/// Gives a context whose algorithms are known the key with which the MAC of `wire` fits.
void NasSecurity::find_keys(Commanded& commanded, const nas::SecuredPdu& wire, Direction direction,
                            const SecurityInputs& inputs) {
  NasContext& context = commanded.context;
  if (inputs.keys.empty() || !wire.is_protected() || !is_supported(context.integrity)) return;
  const bool is_first = context.count(direction).is_known_in_full() && context.count(direction).is_unused();
  const auto fits = [&](const Key256& root, Imsi imsi) {
    context.set_root(root);
    for (const uint8_t bearer : nas_bearers(context.system)) {
      context.bearer = bearer;
      if (context.integrity != 0 &&
          !(is_first ? context.mac_fits(wire, direction) : !!context.find_count(wire, direction)))
        continue;
      context.accept_root();
      commanded.imsi = imsi;
      return true;
    }
    return false;
  };
  // With null integrity there is no MAC to prove a key, so AUTN must.
  if (challenge_ && challenge_->find_root(inputs.imsi, context.integrity == 0, fits)) {
    proven_usim_ = challenge_->match().usim;
    return;
  }
  const std::vector<Key256> roots = known_roots(inputs);
  if (std::ranges::any_of(roots, [&](const Key256& root) { return fits(root, Imsi::none); })) return;
  context.root = {};
  if (context.count(direction).is_known_in_full()) return;
  const std::optional<KeySearch::Found> found = inputs.search.anywhere(roots, context, wire, direction);
  if (!found || found->context.integrity != context.integrity) return;
  context.set_root(found->context.root);
  context.bearer = found->context.bearer;
  context.count(direction).expect(found->count);
  context.accept_root();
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
  if (as_sent && !next.has_keys) find_keys(*commanded, wire, direction, inputs);

  // Reported here and not at the challenge or the command, which a test may spoil on purpose.
  if (as_sent && !inputs.keys.empty()) {
    if (!is_supported(next.integrity) || !is_supported(next.ciphering.value_or(0))) {
      inputs.diagnostics.note(Anomaly::unsupported_algorithm, commanded->frame);
    } else if (commanded->takes_challenge && !next.has_keys) {
      const bool listed = (challenge_ && challenge_->match().listed) || !inputs.keys.roots_for(inputs.imsi).empty();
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
  current_.system = inputs.system;
  // A search for each of the subscribers who share a key would take too long.
  if (challenge_ && (inputs.imsi != Imsi::none || inputs.system == System::eps)) {
    challenge_->find_root(inputs.imsi, false, [&](const Key256& root, Imsi /*imsi*/) {
      found = KeySearch::near({&root, 1}, current_, wire, direction);
      return found.has_value();
    });
  }
  if (!found) found = KeySearch::near(roots, current_, wire, direction);
  if (!found && recoveries_ <= wide_recoveries) found = inputs.search.anywhere(roots, current_, wire, direction);
  if (!found) return std::nullopt;

  NasContext& context = found->context;
  if (context.root == current_.root && context.integrity == current_.integrity) {
    current_.integrity_key = context.integrity_key;
    current_.bearer = context.bearer;
    current_.accept_root();
  } else {
    // If no key was known, the sequence numbers so far may well be those of this context.
    if (!current_.has_keys && !challenge_) context.counts = current_.counts;
    current_ = context;
  }
  recoveries_ = 0;
  return found->count;
}

void NasSecurity::on_security_mode_reject() {
  // The UE has not accepted the command, so its COUNT is still free.
  if (commanded_ && !commanded_->has_own_counts) current_.count(Direction::downlink).release_last();
  commanded_.reset();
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

#include "radio/modem_log.h"

#include <utility>

#include "core/limits.h"
#include "nas/message.h"

namespace nasverdict::radio {
namespace {

constexpr Time copy_delay = 2s;
// An initial NAS message is logged before the RRC connection is there: T300 in NB-IoT goes up to 60 s.
constexpr Time setup_delay = 60s;
constexpr size_t items_kept = 16;
constexpr size_t cells_kept = 256;

/// A DIAG log has the plain record of an uplink message before its RRC record, and that of a downlink message after it.
bool is_in_diag_order(const NasCopies& earlier, const NasCopies& later) {
  if (later.direction == Direction::uplink) return !earlier.has(NasCopies::carried) || !later.has(NasCopies::plain);
  return !earlier.has(NasCopies::plain) || !later.has(NasCopies::carried);
}

/// What opened the connection may be lost, so no later message may be taken for its first, with its cause.
void forget_opening(Connection& connection) {
  if (std::exchange(connection.opening, false)) connection.establishment_cause = Value::unknown();
}

}  // namespace

ModemLog::ModemLog(CapturePoint source, LowerLayerSink& sink, Diagnostics& diagnostics)
    : source_(source), sink_(sink), diagnostics_(diagnostics) {
  link_.connection.one_device = true;
}

void ModemLog::on_broadcast(BroadcastCell broadcast, ServingCell cell) {
  has_rrc_ = true;
  if (broadcast.plmn_count == 0) return;
  if (broadcasts_.size() >= cells_kept) broadcasts_.clear();
  broadcasts_[{cell.earfcn, cell.pci}] = broadcast;
}

void ModemLog::on_gap(Stamp at) {
  const bool follows_gap = holds_any() && !items_.back().rrc && items_.back().nas.empty();
  if (!follows_gap) items_.push_back({at});
}

void ModemLog::on_rrc(Stamp at, RrcMessage message, ServingCell cell, std::span<const FrameId> pieces) {
  has_rrc_ = true;
  logs_direction_ = {true, true};
  Item item{at, std::nullopt, {}, {pieces.begin(), pieces.end()}, cell};
  for (const Buffer& octets : message.fields.nas) {
    ++seen_[NasCopies::carried];
    NasCopies copy;
    copy.direction = message.channel.direction();
    copy.add(NasCopies::carried, octets, at.frame, false);
    const bool initial = message.id == MessageId::connection_setup_complete;
    const std::optional<Match> match = find_match(copy, at.time, initial ? setup_delay : copy_delay);
    if (match) {
      ++diagnostics_.counts.copies_merged;
      match->copies->merge(copy);
      if (match->item < handed_on_) continue;
      // The message takes the place of its RRC message, after the RRCConnectionRequest that it caused.
      copy = std::move(*match->copies);
      erase(match->item);
    }
    item.nas.push_back(std::move(copy));
  }
  item.rrc = std::move(message);
  items_.push_back(std::move(item));
}

void ModemLog::on_nas(Stamp at, Bytes pdu, bool with_header, bool flagged_uplink) {
  flags_uplink_ |= flagged_uplink;
  logs_direction_[index_of(flagged_uplink ? Direction::uplink : Direction::downlink)] = true;
  // Samsung and HiSilicon logs call every record plain.
  const bool wraps = nas::body_of(pdu).size() < pdu.size();
  const NasCopies::Kind kind = with_header || wraps ? NasCopies::with_header : NasCopies::plain;
  NasCopies copy;
  copy.add(kind, pdu, at.frame, flagged_uplink);
  if (is_diag_) copy.direction = flagged_uplink ? Direction::uplink : Direction::downlink;
  ++seen_[kind];

  if (const std::optional<Match> match = find_match(copy, at.time, copy_delay)) {
    ++diagnostics_.counts.copies_merged;
    match->copies->merge(copy);
    drop_esm_part(copy, at.time);
  } else if (all_zero(pdu) || drop_esm_part(copy, at.time)) {  // Zeros stand in for a message not yet protected.
    ++diagnostics_.counts.copies_merged;
  } else {
    items_.push_back({at, std::nullopt, {std::move(copy)}, {}});
  }
}

std::optional<ModemLog::Match> ModemLog::find_match(const NasCopies& copy, Time now, Time memory) {
  const auto is_gap = [](const Item& item) { return !item.rrc && item.nas.empty(); };
  const auto is_from_other_side = [&](const Item& item) {
    return !item.nas.empty() && (item.rrc || !has_rrc_) && item.nas.front().direction != copy.direction;
  };
  // A copy whose partner is lost must not take that of another message, and equal length is weak evidence.
  const auto may_be_unrelated = [&](size_t index, const NasCopies& earlier, NasCopies::Fit fit) {
    const auto between = items_.begin() + static_cast<ptrdiff_t>(index) + 1;
    const bool in_order = is_in_diag_order(earlier, copy);
    const bool across_gap = std::any_of(between, items_.end(), is_gap);
    if (fit == NasCopies::Fit::by_content) return !in_order && across_gap;
    return !in_order || across_gap || std::any_of(between, items_.end(), is_from_other_side);
  };

  // Best is a waiting message with the same content; among equals, the oldest.
  std::optional<Match> best;
  int best_rank = 0;
  for (size_t i = 0; i < items_.size(); ++i) {
    if (now - items_[i].at.time > memory) continue;
    for (NasCopies& copies : items_[i].nas) {
      const NasCopies::Fit fit = copies.fits(copy);
      // Too late to be of use to a message that went on unread.
      if (fit == NasCopies::Fit::no || (i < handed_on_ && !copies.readable() && copy.readable())) continue;
      if (is_diag_ && may_be_unrelated(i, copies, fit)) continue;
      const int rank = (i >= handed_on_ ? 2 : 0) + (fit == NasCopies::Fit::by_content ? 2 : 1);
      if (rank <= best_rank) continue;
      best_rank = rank;
      best = Match{i, &copies};
    }
  }
  return best;
}

/// Qualcomm logs hold the ESM part of an EMM message once more, before or after it. True if `copy` is that.
bool ModemLog::drop_esm_part(const NasCopies& copy, Time now) {
  for (size_t i = items_.size(); i-- > 0 && now - items_[i].at.time <= copy_delay;) {
    for (const NasCopies& other : items_[i].nas) {
      if (other.contains(copy)) return true;
      if (i < handed_on_ || !copy.contains(other)) continue;
      ++diagnostics_.counts.copies_merged;
      erase(i);
      return false;
    }
  }
  return false;
}

void ModemLog::erase(size_t index) { items_.erase(items_.begin() + static_cast<ptrdiff_t>(index)); }

bool ModemLog::is_complete(const Item& item) const {
  // Until a few messages have passed, any kind of copy may still turn up.
  const bool early = std::max({seen_[0], seen_[1], seen_[2]}) < 2;
  return std::all_of(item.nas.begin(), item.nas.end(), [&](const NasCopies& copies) {
    if (!copies.readable() && (early || seen_[NasCopies::plain] > 0)) return false;
    // In a DIAG log the plain record of a downlink message follows the RRC record.
    if (copies.has(NasCopies::carried)) return !is_diag_ || copies.has(NasCopies::plain);
    // A 5GSM message may yet turn up inside its transport message.
    if (copies.is_5gs() && copies.readable())
      return big_endian(at_most(copies.clear_body(), 1)) != nas::sm_5gs_discriminator;
    return !early && !has_rrc_ && (copies.has(NasCopies::with_header) || seen_[NasCopies::with_header] == 0);
  });
}

bool ModemLog::is_full() const { return items_.size() - handed_on_ >= limits::held_copies; }

bool ModemLog::is_older_than(const ModemLog& other) const {
  const Stamp mine = items_[handed_on_].at;
  const Stamp theirs = other.items_[other.handed_on_].at;
  return std::tie(mine.time, mine.frame) < std::tie(theirs.time, theirs.frame);
}

bool ModemLog::is_ready(Time now) const {
  const Item& item = items_[handed_on_];
  return now - item.at.time > copy_delay || is_complete(item);
}

void ModemLog::hand_on_next() {
  const Item& item = items_[handed_on_];
  hand_on(item);
  if (item.nas.empty()) {
    erase(handed_on_);
  } else if (++handed_on_ > items_kept) {
    items_.pop_front();
    --handed_on_;
  }
}

LowerLayerMessage ModemLog::describe_bare_nas(const Item& item) {
  const NasCopies& copies = item.nas.front();
  LowerLayerMessage lower;
  lower.at = item.at;
  lower.source = source_;
  lower.system = copies.is_5gs() ? System::fivegs : System::eps;
  lower.visible_layer = VisibleLayer::nas;
  lower.connection = &link_.connection;
  // What is left are answers and status messages, which follow a message of the other side.
  lower.direction = copies.direction.value_or(flags_uplink_ ? Direction::downlink : opposite(last_direction_));
  lower.direction_guessed = !copies.direction && !flags_uplink_;
  return lower;
}

void ModemLog::locate(const Item& item, LowerLayerMessage& lower) {
  if (item.rrc) {
    serving_cell_ = item.cell;
  } else if (lower.direction == Direction::uplink) {
    // RRC has not carried it, so the UE was trying to connect, perhaps in a new cell. The next RRC message shows which.
    const auto next = std::find_if(items_.begin() + static_cast<ptrdiff_t>(handed_on_), items_.end(),
                                   [](const Item& later) { return later.rrc.has_value(); });
    if (next != items_.end()) serving_cell_ = next->cell;
  }
  lower.cell = serving_cell_;
  const auto broadcast = broadcasts_.find({serving_cell_.earfcn, serving_cell_.pci});
  link_.locate(broadcast == broadcasts_.end() ? BroadcastCell{} : broadcast->second, lower);
  lower.node = macro_enb_of(lower.cell.id);
}

/// Some logs have the records of one direction only. Until the other has shown itself, its silence means nothing.
void ModemLog::mark_unlogged_direction(const LowerLayerMessage& lower) {
  const Direction other = opposite(lower.direction);
  if (is_diag_ && !logs_direction_[index_of(other)]) diagnostics_.mark_gap(*link_.connection.gaps, other, lower.at);
}

void ModemLog::hand_on(const Item& item) {
  const bool is_gap = !item.rrc && item.nas.empty();
  // Only RRCConnectionSetupComplete carries the first NAS message of a connection.
  const bool lacks_setup =
      is_diag_ && link_.connection.opening && item.rrc && item.rrc->id == MessageId::ul_information_transfer;
  if (is_gap || lacks_setup) {
    forget_opening(link_.connection);
    diagnostics_.mark_gap(*link_.connection.gaps, item.at);
  }
  if (is_gap) return;
  if (item.rrc && item.rrc->id == MessageId::paging) return emit_paging(*item.rrc, item.at, source_, sink_);

  LowerLayerMessage lower = item.rrc ? link_.describe(*item.rrc, item.at, source_) : describe_bare_nas(item);
  std::vector<NasPdu> pdus;
  for (const NasCopies& copies : item.nas) {
    pdus.push_back(copies.pdu(item.at.frame));
    pdus.back().lacks_own_record = is_diag_ && item.rrc && !copies.has(NasCopies::plain);
    last_direction_ = lower.direction;
  }
  if (lower.system == System::eps) locate(item, lower);
  lower.nas = pdus;
  lower.pieces = item.pieces;
  sink_.on_lower_layer(lower);
  mark_unlogged_direction(lower);
}

}  // namespace nasverdict::radio

#include "pipeline/intake.h"

#include <utility>

namespace nasverdict {

void Intake::on_frame(const capture::Frame& frame, Batch& out) {
  out_ = &out;
  ++diagnostics_.counts.frames;
  const Stamp now = clock_.place(frame);
  if (frame.dropped_before != 0) diagnostics_.note(Anomaly::kernel_drop, frame.id, {}, frame.dropped_before);
  demux_.on_frame(frame, now);
  Batch::Tick& tick = end_tick(now);
  tick.follows_drop = frame.dropped_before != 0 || frame.near_drop;
  if (clock_.faults() == faults_told_) return;
  faults_told_ = clock_.faults();
  tick.faults = out.make(faults_told_);
}

void Intake::on_silence(Time duration, Batch& out) {
  out_ = &out;
  end_tick({clock_.now().frame, clock_.now().time + duration}).by_wall_clock = true;
}

inline Batch::Tick& Intake::end_tick(Stamp now) {
  demux_.advance(now.time);
  return out_->ticks.emplace_back(
      Batch::Tick{now, demux_.horizon(), nullptr, static_cast<uint32_t>(out_->items.size())});
}

void Intake::finish(Batch& out) {
  out_ = &out;
  demux_.finish();
}

void Intake::sweep(const std::function<bool(s1ap::ConnectionSlot)>& is_followed, Batch& out) {
  out_ = &out;
  s1ap_.sweep(clock_.now(), is_followed);
}

bool Intake::is_cold(const s1ap::Message& message) {
  constexpr uint32_t messages_in_cache = 400;
  if (message.connection == s1ap::ConnectionSlot::none) return false;
  const auto slot = static_cast<size_t>(message.connection);
  if (slot >= last_message_.size()) last_message_.resize(slot + 1);
  const auto now = static_cast<uint32_t>(diagnostics_.counts.s1ap);
  return now - std::exchange(last_message_[slot], now) > messages_in_cache || message.opens_slot;
}

void Intake::on_message(const s1ap::Message& message) {
  if (is_cold(message))
    out_->cold.push_back(
        {static_cast<uint32_t>(out_->items.size()), message.connection, message.stmsi, message.opens_slot});
  out_->prefetch_room();
  auto& copy = std::get<s1ap::Message>(out_->items.emplace_back(message));
  const std::span<Bytes> nas = out_->keep(message.nas);
  for (Bytes& pdu : nas) pdu = out_->keep(pdu);
  copy.nas = nas;
  if (parses_nas_ && !nas.empty()) copy.outline = outline(nas.front(), message.direction);
  copy.pieces = out_->keep(message.pieces);
}

/// Only the UE stage can tell whether the body is clear, and it ignores the outline if not.
const nas::Outline* Intake::outline(Bytes pdu, Direction direction) {
  if (!contents_.parse(nas::body_of(pdu), direction)) return nullptr;
  const auto keep = [&](const nas::Message& message) {
    nas::Outline* kept = out_->make(message.outline(direction));
    kept->elements = out_->keep(std::span(kept->elements, kept->count)).data();
    return kept;
  };
  nas::Outline* outer = keep(contents_.outer());
  outer->hash = contents_.outer().hash();
  if (contents_.emm() && contents_.esm()) outer->inner = keep(*contents_.esm());
  return outer;
}

void Intake::on_association_end(transport::AssociationId association) {
  out_->items.emplace_back(Batch::AssociationEnd{association});
}

void Intake::on_radio(const transport::RadioPayload& payload) {
  auto& copy = std::get<transport::RadioPayload>(out_->items.emplace_back(payload));
  copy.data = out_->keep(payload.data);
  copy.pieces = out_->keep(payload.pieces);
  copy.dissector = as_text(out_->keep(as_bytes(payload.dissector)));
}

}  // namespace nasverdict

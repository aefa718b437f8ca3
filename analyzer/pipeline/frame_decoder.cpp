#include "pipeline/frame_decoder.h"

#include <utility>

namespace nasverdict {

void FrameDecoder::on_frame(const capture::Frame& frame, Batch& out) {
  out_ = &out;
  if (!looks_ahead_) return decode(frame, {});
  sorter_.add(frame);
  while (const FrameSorter::Entry* due = sorter_.take()) decode(due->frame, due->moved_by);
}

void FrameDecoder::decode(const capture::Frame& frame, Time moved_by) {
  ++diagnostics_.counts.frames;
  const Stamp now = clock_.place(frame, moved_by);
  if (frame.dropped_before != 0) diagnostics_.note(Anomaly::kernel_drop, frame.id, {}, frame.dropped_before);
  demux_.on_frame(frame, now, clock_.lateness());
  Batch::FrameEnd& frame_end = end_frame(now);
  // What is known of the UEs need not hold where the clock starts over, unless their NAS COUNTs run on.
  frame_end.follows_drop = frame.dropped_before != 0 || frame.near_drop || clock_.starts_over();
  if (clock_.faults() == faults_told_) return;
  faults_told_ = clock_.faults();
  frame_end.faults = out_->make(faults_told_);
}

void FrameDecoder::on_silence(Time duration, Batch& out) {
  out_ = &out;
  end_frame({clock_.now().frame, clock_.now().time + duration});
}

inline Batch::FrameEnd& FrameDecoder::end_frame(Stamp now) {
  demux_.advance(now.time);
  return out_->frame_ends.emplace_back(
      Batch::FrameEnd{now, demux_.horizon(), nullptr, static_cast<uint32_t>(out_->items.size())});
}

void FrameDecoder::finish(Batch& out) {
  out_ = &out;
  while (const FrameSorter::Entry* rest = sorter_.take(true)) decode(rest->frame, rest->moved_by);
  demux_.finish();
  clock_.finish();
}

void FrameDecoder::sweep(const std::function<bool(s1ap::ConnectionSlot)>& is_followed, Batch& out) {
  out_ = &out;
  s1ap_.sweep(clock_.now(), is_followed);
}

void FrameDecoder::on_message(const s1ap::Message& message) {
  auto& copy = std::get<s1ap::Message>(out_->items.emplace_back(message));
  const Bytes whole = message.ap.pdu;
  copy.ap.pdu = out_->keep(whole);
  const std::span<Bytes> nas = out_->keep(message.nas);
  for (Bytes& pdu : nas) {
    // It lies in the octets that were just copied, unless PER had cut it into fragments.
    const size_t offset = reinterpret_cast<uintptr_t>(pdu.data()) - reinterpret_cast<uintptr_t>(whole.data());
    pdu = offset < whole.size() ? copy.ap.pdu.subspan(offset, pdu.size()) : out_->keep(pdu);
  }
  copy.nas = nas;
  copy.pieces = out_->keep(message.pieces);
}

void FrameDecoder::on_association_end(transport::AssociationId association) {
  out_->items.emplace_back(Batch::AssociationEnd{association});
}

void FrameDecoder::on_radio(const transport::RadioPayload& payload) {
  auto& copy = std::get<transport::RadioPayload>(out_->items.emplace_back(payload));
  copy.data = out_->keep(payload.data);
  copy.pieces = out_->keep(payload.pieces);
  copy.dissector = as_text(out_->keep(as_bytes(payload.dissector)));
}

}  // namespace nasverdict

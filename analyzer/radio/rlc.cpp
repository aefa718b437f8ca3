#include "radio/rlc.h"

#include "core/limits.h"

namespace nasverdict::radio {

int64_t RlcReceiver::unwrap(uint32_t sequence) const {
  constexpr int64_t modulus = 1024;
  const int64_t next = next_.value_or(sequence);
  const int64_t ahead = (sequence - next) & (modulus - 1);
  return next + (ahead < modulus / 2 ? ahead : ahead - modulus);
}

RlcReceiver::Result RlcReceiver::on_data(Stamp at, Bytes pdu, std::vector<Sdu>& out) {
  // 6.2.1.4 and 6.2.1.5.
  BitReader reader(pdu);
  const bool is_segment = (reader.bits(3) & 2) != 0;
  const bool starts_sdu = !reader.bit();
  const bool ends_sdu = !reader.bit();
  bool more = reader.bit();
  const int64_t sequence = unwrap(reader.bits(10));
  const bool last_segment = !is_segment || reader.bit();
  const size_t offset = is_segment ? reader.bits(15) : 0;

  std::vector<size_t> boundaries;
  if (starts_sdu) boundaries.push_back(offset);
  size_t end = offset;
  while (more && reader.ok()) {
    more = reader.bit();
    boundaries.push_back(end += reader.bits(11));
  }
  const Bytes data = reader.rest();
  if (!reader.ok() || end >= offset + data.size()) return Result::malformed;
  if (ends_sdu) boundaries.push_back(offset + data.size());

  if (!next_) next_ = sequence;
  if (sequence < *next_) return Result::repeat;
  Pdu& whole = pending_[sequence];
  if (whole.data.complete()) return Result::repeat;
  whole.at = at;
  whole.data.add(offset, data, last_segment, at.frame);
  whole.boundaries.insert(boundaries.begin(), boundaries.end());
  deliver(out);
  return Result::taken;
}

void RlcReceiver::on_status(Stamp at, Bytes pdu) {
  BitReader reader(pdu);
  const bool is_status_type = reader.bits(4) == 0;
  const int64_t acknowledged = unwrap(reader.bits(10));
  const bool has_nack = reader.bit();
  if (!reader.ok() || !is_status_type || has_nack || !next_ || acknowledged <= *next_) return;
  acknowledged_ = acknowledged;
  if (!waiting_since_) waiting_since_ = at;
}

void RlcReceiver::deliver(std::vector<Sdu>& out) {
  bool moved = false;
  for (auto first = pending_.begin(); first != pending_.end() && first->first == next_ && first->second.data.complete();
       first = pending_.erase(first)) {
    cut_sdus(first->second, out);
    next_ = first->first + 1;
    moved = true;
  }
  if (pending_.empty() && acknowledged_ <= next_) {
    waiting_since_.reset();
  } else if (!pending_.empty() && (moved || !waiting_since_)) {
    waiting_since_ = pending_.begin()->second.at;
  }
}

void RlcReceiver::cut_sdus(const Pdu& pdu, std::vector<Sdu>& out) {
  // A PDU that waited for an earlier one reached the peer's PDCP only with it.
  delivered_until_ = std::max(delivered_until_, pdu.at.time);
  const Bytes data = pdu.data.whole();
  size_t start = 0;
  const auto extend = [&](size_t end) {
    if (partial_ && end > start) {
      partial_->data.insert(partial_->data.end(), data.begin() + static_cast<ptrdiff_t>(start),
                            data.begin() + static_cast<ptrdiff_t>(end));
      partial_->frames.insert(partial_->frames.end(), pdu.data.frames().begin(), pdu.data.frames().end());
      partial_->at = {pdu.at.frame, delivered_until_};
    }
    start = end;
  };
  for (const size_t boundary : pdu.boundaries) {
    if (boundary > data.size()) break;
    extend(boundary);
    if (partial_ && !partial_->data.empty()) out.push_back(std::move(*partial_));
    partial_.emplace();
  }
  extend(data.size());
}

bool RlcReceiver::overfull() const {
  size_t octets = partial_ ? partial_->data.size() : 0;
  for (const auto& [sequence, pdu] : pending_) octets += pdu.data.held_octets();
  return octets > limits::rlc_buffered;
}

void RlcReceiver::skip_gap(std::vector<Sdu>& out) {
  partial_.reset();
  waiting_since_.reset();
  while (!pending_.empty() && !pending_.begin()->second.data.complete()) {
    next_ = pending_.begin()->first + 1;
    pending_.erase(pending_.begin());
  }
  next_ = pending_.empty() ? std::max(next_.value_or(0), acknowledged_) : pending_.begin()->first;
  deliver(out);
}

}  // namespace nasverdict::radio

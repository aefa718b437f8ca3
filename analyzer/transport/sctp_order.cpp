#include "transport/sctp_order.h"

#include <fmt/format.h>

#include <utility>

#include "core/limits.h"

namespace nasverdict::transport {
namespace {

// RFC 9260 sets RTO.Min to 1 s, so this covers one retransmission.
constexpr Time hold_time = 1500ms;
constexpr size_t max_missing_ranges = 16;

}  // namespace

bool SctpOrder::on_data(SctpFlow& flow, const DataChunk& chunk, const Arrival& arrival) {
  if (flow.started && std::abs(int64_t{tsn_distance(flow.next_tsn, chunk.tsn)}) > max_tsn_distance) {
    release(forever);
    skip_to(arrival.at, flow, chunk.tsn);
    flow.started = false;
  }
  if (!flow.started) {
    flow.started = true;
    flow.next_tsn = flow.queued_end = chunk.tsn;
    flow.missing = {{chunk.tsn - 16, chunk.tsn}};  // The first chunk seen may have overtaken others.
  }

  const int32_t ahead = tsn_distance(flow.next_tsn, chunk.tsn);
  if (ahead < 0) return on_old_data(flow, chunk, arrival);
  if (chunk.tsn == flow.queued_end) flow.unbroken_at = arrival.at.time;
  if (ahead == 0 && held_.empty()) {
    flow.queued_end = ++flow.next_tsn;
    reassembly_.on_chunk(flow, chunk, arrival);
    return true;
  }
  return hold({.flow = &flow,
               .at = arrival.at,
               .chunk = chunk,
               .late = arrival.late,
               .data = {chunk.data.begin(), chunk.data.end()},
               .pieces = {arrival.pieces.begin(), arrival.pieces.end()}});
}

bool SctpOrder::on_old_data(SctpFlow& flow, const DataChunk& chunk, const Arrival& arrival) {
  const auto range = std::find_if(flow.missing.begin(), flow.missing.end(), [&](const auto& r) {
    return tsn_distance(r.first, chunk.tsn) >= 0 && tsn_distance(chunk.tsn, r.second) > 0;
  });
  if (range == flow.missing.end()) return false;
  if (range->first == chunk.tsn) {
    ++range->first;
  } else {
    const uint32_t end = std::exchange(range->second, chunk.tsn);
    if (flow.missing.size() < max_missing_ranges * 2) flow.missing.emplace_back(chunk.tsn + 1, end);
  }
  reassembly_.on_late_chunk(flow, chunk, arrival);
  return true;
}

void SctpOrder::on_acknowledged(SctpFlow& flow, uint32_t end, Stamp at) {
  const int32_t unseen = tsn_distance(flow.queued_end, end);
  if (!flow.started || unseen <= 0 || unseen > max_tsn_distance) return;
  hold({.flow = &flow, .at = at, .chunk = {end}, .acknowledgement = true});
}

bool SctpOrder::hold(Held held) {
  SctpFlow& flow = *held.flow;
  const uint32_t tsn = held.chunk.tsn;
  const Time now = held.at.time;
  auto place = held_.end();
  if (tsn_distance(flow.queued_end, tsn) >= 0) {
    flow.queued_end = held.acknowledgement ? tsn : tsn + 1;
  } else {
    place = std::find_if(held_.begin(), held_.end(), [&](const Held& other) {
      return other.flow == &flow && tsn_distance(tsn, other.chunk.tsn) >= (other.acknowledgement ? 1 : 0);
    });
  }
  if (place != held_.end() && place->chunk.tsn == tsn) return false;
  if (place != held_.end()) {
    // It was first sent before the chunk that overtook it, but nothing tells how long before.
    held.at.time = place->at.time;
    held.time_error = now - place->at.time > 100ms ? hold_time : now - place->at.time;
    held.late = {};
  }
  held_octets_ += held.data.size();
  held_.insert(place, std::move(held));
  release(now);
  return true;
}

void SctpOrder::release(Time now) {
  while (!held_.empty()) {
    Held& head = held_.front();
    SctpFlow& flow = *head.flow;
    if (tsn_distance(flow.next_tsn, head.chunk.tsn) > 0) {
      const bool room = held_.size() < limits::sctp_held_chunks && held_octets_ < limits::sctp_held_octets;
      if (room && !reassembly_.expects_gaps() && now - head.at.time < hold_time) return;
      skip_to(head.at, flow, head.chunk.tsn);
      report_known_gaps(head.at);
    }
    if (!head.acknowledgement) {
      ++flow.next_tsn;
      head.chunk.data = head.data;
      reassembly_.on_chunk(flow, head.chunk, {head.at, head.late, head.pieces}, head.time_error);
    }
    held_octets_ -= head.data.size();
    held_.pop_front();
  }
}

void SctpOrder::skip_to(Stamp at, SctpFlow& flow, uint32_t tsn) {
  if (flow.missing.size() >= max_missing_ranges) flow.missing.erase(flow.missing.begin());
  flow.missing.emplace_back(flow.next_tsn, tsn);
  reassembly_.drop_partial(flow);
  if (flow.carries_ap && !reassembly_.expects_gaps())
    diagnostics_.note(Anomaly::transport_gap, at.frame, fmt::format("TSN {} to {}", flow.next_tsn, tsn - 1));
  reassembly_.report_gap(at, flow);
  // A burst of losses takes frames of both directions, unless the other has since shown itself unbroken.
  if (tsn - flow.next_tsn > 1 && flow.reverse->unbroken_at < at.time) reassembly_.report_gap(at, *flow.reverse);
  flow.next_tsn = tsn;
}

/// The other flows whose next chunk is missing may have lost it in the same burst, before `at`.
void SctpOrder::report_known_gaps(Stamp at) {
  if (at.time - searched_at_ < hold_time) return;
  searched_at_ = at.time;
  ++searches_;
  for (const Held& held : held_) {
    SctpFlow& flow = *held.flow;
    if (std::exchange(flow.last_search, searches_) != searches_ && tsn_distance(flow.next_tsn, held.chunk.tsn) > 0)
      reassembly_.report_gap(at, flow);
  }
}

}  // namespace nasverdict::transport

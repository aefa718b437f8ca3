#include "report/evidence.h"

#include <fmt/format.h>

#include "capture/file_reader.h"
#include "capture/pcapng_writer.h"

namespace nasverdict::report {

void Evidence::on_lower_layer(const LowerLayerMessage& lower, ue::Identity ue) {
  const bool by_rnti = lower.source == CapturePoint::mac && lower.connection;
  if (ue.number == ue::UeNumber::none && by_rnti) {
    std::vector<FrameId>& frames = unclaimed_[lower.connection->serial];
    frames.insert(frames.end(), lower.pieces.begin(), lower.pieces.end());
    return frames.push_back(lower.at.frame);
  }
  if (const auto earlier = by_rnti ? unclaimed_.extract(lower.connection->serial) : decltype(unclaimed_)::node_type{}) {
    for (const FrameId frame : earlier.mapped()) owned_.push_back({frame, ue.number, no_chunk});
  }
  for (const FrameId piece : lower.pieces) owned_.push_back({piece, ue.number, no_chunk});
  owned_.push_back({lower.at.frame, ue.number, lower.source == CapturePoint::s1 ? lower.chunk : no_chunk});
}

void Evidence::on_nas(const ue::NasRecord& record) {
  for (const FrameId copy : record.pdu.copies) {
    if (copy) owned_.push_back({copy, record.ue.number, no_chunk});
  }
}

void Evidence::add(const engine::Result& result) {
  if (finding_of(result) != Finding::fail || !say_.policy.judges(result)) return;
  failed_.insert(result.ue.number);
  needed_.insert({result.at.frame, result.overdue_at});
  const std::string run = fmt::format("nasverdict {} {}", say_.text(result.rule_id()), say_.ue(result.ue));
  for (const engine::StepRecord& record : result.log) {
    if (record.message == MessageId::none || record.status != engine::StepStatus::pass) continue;
    comments_.emplace(record.at.frame, fmt::format("{}: step {} passed (original frame {})", run,
                                                   say_.text(record.step->label), say_.frame(record.at.frame)));
  }
  comments_.emplace(result.at.frame,
                    fmt::format("{}: FAIL at {} of the original: {}", run, say_.place(result), say_.reason(result)));
}

std::map<FrameId, Evidence::Use> Evidence::plan() const {
  std::set<ue::UeNumber> failed = failed_;
  for (auto pair = same_ue_.rbegin(); pair != same_ue_.rend(); ++pair) {
    if (failed.contains(pair->first) || failed.contains(pair->second)) failed.insert({pair->first, pair->second});
  }
  std::map<FrameId, Use> uses;
  for (const FrameId frame : needed_) uses[frame];
  for (const Owned& owned : owned_) {
    if (failed.contains(owned.ue)) uses[owned.frame].wanted = true;
  }
  std::map<FrameId, uint64_t> own_chunks;  // A reset is one chunk for many UEs.
  for (const Owned& owned : owned_) {
    const auto use = uses.find(owned.frame);
    if (use == uses.end()) continue;
    const uint64_t chunk = owned.chunk < 64 ? uint64_t{1} << owned.chunk : 0;
    (failed.contains(owned.ue) ? own_chunks[owned.frame] : use->second.foreign_chunks) |= chunk;
  }
  for (const auto& [frame, chunks] : own_chunks) uses[frame].foreign_chunks &= ~chunks;
  return uses;
}

size_t Evidence::write(const std::vector<std::string>& captures, Output& output) const {
  const std::map<FrameId, Use> uses = plan();
  capture::PcapngWriter writer([&](Bytes block) { output.write(as_text(block)); });
  const std::unique_ptr<capture::Reader> reader = capture::open_files(captures);
  size_t written = 0;
  for (capture::Frame frame; reader->read(frame);) {
    const auto found = uses.find(frame.id);
    if (found == uses.end() || frame.link < 0) continue;
    const Use& use = found->second;

    std::vector<std::string> comments;
    for (auto [comment, end] = comments_.equal_range(frame.id); comment != end; ++comment)
      comments.push_back(comment->second);
    if (written++ == 0)
      comments.push_back(
          fmt::format("{}: only the frames of UEs that failed, so TSN gaps are no losses. Identities are not masked.",
                      capture::extract_mark));
    if (!use.wanted) {
      frame.data = {};
      comments.emplace_back("nasverdict: only the time of this frame is kept, to show that the capture ran on");
    } else if (use.foreign_chunks != 0) {
      comments.push_back(fmt::format("{}{:#x}", capture::foreign_chunks_mark, use.foreign_chunks));
    }
    writer.write(frame, comments);
  }
  output.commit();
  return written;
}

}  // namespace nasverdict::report

#include "capture/diag_log.h"

#include <utility>

#include "capture/diag_records.h"

namespace nasverdict::capture {
namespace {

using diag::Framing;
using diag::Piece;

/// These logs have no magic number, so one is known by the records in this much of its start.
constexpr size_t probe_size = 64 << 10;

/// Whether the octets hold enough sound packets of this framing that chance cannot explain them.
bool fits(Framing framing, Bytes octets, bool is_all) {
  diag::Unframer unframer(framing);
  size_t records = 0;
  size_t packets = 0;
  size_t in_packets = 0;
  size_t seen = 0;
  for (Piece piece; (piece = unframer.cut(octets.subspan(seen), is_all)).kind != Piece::Kind::incomplete;
       seen += piece.size) {
    if (piece.kind < Piece::Kind::other_packet) continue;
    records += piece.kind == Piece::Kind::log_record ? 1 : 0;
    ++packets;
    in_packets += piece.size;
  }
  if (framing == Framing::hdlc && records != 0) return true;
  if (is_all && packets != 0 && in_packets == octets.size()) return true;
  // The log packets inside the other framings look like HDF, so those get the first word.
  const size_t enough = is_all && framing != Framing::dlf ? 1 : framing == Framing::hdf ? 4 : 3;
  return packets >= enough && in_packets * 2 > (is_all ? octets.size() : seen);
}

/// Reads no more than it needs, so that a live stream is not kept waiting.
std::optional<Framing> framing_of(OctetStream& input) {
  const size_t header = diag::qmdl2_header_size(input.look_ahead(10));
  for (bool is_all = false;; is_all = !input.read_more()) {
    const Bytes octets = after(input.unread(), header);
    for (const Framing framing : {Framing::hdlc, Framing::length_prefixed, Framing::hdf, Framing::dlf}) {
      if (fits(framing, octets, is_all)) return framing;
    }
    if (is_all || octets.size() >= probe_size) return std::nullopt;
  }
}

class DiagLog final : public FileReader {
 public:
  DiagLog(std::unique_ptr<OctetStream> input, Framing framing) : input_(std::move(input)), unframer_(framing) {
    input_->take(std::min(diag::qmdl2_header_size(input_->unread()), input_->unread().size()));
  }

  bool read(Frame& frame) override {
    while (true) {
      const Piece piece = unframer_.cut(input_->unread(), ended_);
      if (piece.kind == Piece::Kind::incomplete) {
        if (ended_) return finish(frame.id);
        ended_ = !input_->read_more();
        continue;
      }
      input_->take(piece.size);
      std::optional<GsmtapMessage> message = message_in(piece, frame.id);
      if (!message) continue;
      message->serial = frame.id.number;
      const int link = write_gsmtap_frame(*message, octets_);
      frame = {.id = frame.id,
               .timestamp = time_,
               .link = link,
               .data = octets_,
               .wire_size = static_cast<uint32_t>(octets_.size())};
      return true;
    }
  }

  int64_t octets_read() const override { return input_->octets_read(); }

 private:
  std::optional<GsmtapMessage> message_in(const Piece& piece, FrameId id) {
    if (piece.kind == Piece::Kind::filler) return std::nullopt;
    if (piece.kind == Piece::Kind::damaged) {
      // A log often starts in the middle of a packet. What is lost before its first message makes no gap.
      if (id.number == 1 || std::exchange(in_damage_, true)) return std::nullopt;
      return damage_notice("a bad CRC or a wrong length");
    }
    in_damage_ = false;
    std::optional<GsmtapMessage> message;
    if (piece.kind == Piece::Kind::log_record) message = decoder_.decode(piece.record);
    if (message) {
      time_ = diag::time_of(piece.record);
    } else {
      ++other_packets_;
    }
    return message;
  }

  bool finish(FrameId next) {
    if (other_packets_ != 0) note({{next.file, 0}, "", Anomaly::other_log_packets, other_packets_});
    if (!input_->damage().empty()) {
      note({next, input_->damage()});
    } else if (!all_zero(input_->unread())) {
      note({next, "the log ends inside a record"});
    }
    return false;
  }

  std::unique_ptr<OctetStream> input_;
  diag::Unframer unframer_;
  diag::RecordDecoder decoder_;
  Time time_{};  ///< Of the latest message. A notice of damage has no time of its own.
  bool ended_ = false;
  bool in_damage_ = false;
  uint64_t other_packets_ = 0;
  Buffer octets_;
};

}  // namespace

bool is_diag_log(OctetStream& input) { return framing_of(input).has_value(); }

std::unique_ptr<FileReader> open_diag_log(std::unique_ptr<OctetStream> input) {
  const Framing framing = framing_of(*input).value_or(Framing::hdlc);
  return std::make_unique<DiagLog>(std::move(input), framing);
}

}  // namespace nasverdict::capture

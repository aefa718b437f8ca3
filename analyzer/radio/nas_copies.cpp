#include "radio/nas_copies.h"

#include "nas/message.h"

namespace nasverdict::radio {
namespace {

using nas::Header;

bool equal_but_for_padding(Bytes a, Bytes b) {
  if (a.size() > b.size()) std::swap(a, b);
  return same_bytes(a, b.first(a.size())) && all_zero(b.subspan(a.size()));
}

bool is_clear(Bytes wire, NasCopies::Kind kind) {
  const Header header = nas::header_of(wire);
  if (!nas::hides_body(header) && header != Header::partly_ciphered) return true;
  nas::Contents contents;
  const Bytes body = nas::body_of(wire);
  const Direction direction = nas::implied_direction(body).value_or(Direction::uplink);
  // A record of its own may be padded.
  return contents.parse(body, direction) &&
         (contents.is_exact(direction) || (kind == NasCopies::with_header && body.size() > 8 && contents.is_whole()));
}

NasCopies::Fit fit_of(Bytes wire, bool wire_is_clear, Bytes plain) {
  using enum NasCopies::Fit;
  // The plain SERVICE REQUEST has zeros for its sequence number and MAC.
  if (nas::header_of(wire) == Header::service_request)
    return nas::header_of(plain) == Header::service_request ? by_content : no;
  const Bytes body = nas::body_of(wire);
  if (equal_but_for_padding(body, plain)) return by_content;
  // A few octets of ciphertext can parse by chance.
  if ((wire_is_clear && (body.size() > 4 || !nas::hides_body(nas::header_of(wire)))) || plain.size() < body.size())
    return no;
  nas::Contents contents;
  const Direction direction = nas::implied_direction(plain).value_or(Direction::uplink);
  const bool fills_body = all_zero(plain.subspan(body.size())) && contents.parse(plain.first(body.size()), direction) &&
                          contents.is_whole();
  return fills_body ? by_length : no;
}

}  // namespace

void NasCopies::add(Kind kind, Bytes octets, FrameId frame, bool flagged_uplink) {
  frames_[kind] = frame;
  (kind == plain ? plain_ : wire_).assign(octets.begin(), octets.end());
  if (kind != plain) wire_is_clear_ = is_clear(octets, kind);
  if (flagged_uplink) direction = Direction::uplink;
  if (!direction && readable()) direction = nas::implied_direction(clear_body());
}

bool NasCopies::is_5gs() const { return nas::is_5gs_pdu(has(plain) ? plain_ : wire_); }

Bytes NasCopies::clear_body() const {
  return has(plain) ? Bytes(plain_) : wire_is_clear_ ? nas::body_of(wire_) : Bytes{};
}

void NasCopies::merge(const NasCopies& other) {
  if (other.has(carried) || (other.has(with_header) && !has(carried))) {
    wire_ = other.wire_;
    wire_is_clear_ = other.wire_is_clear_;
  }
  if (other.has(plain)) plain_ = other.plain_;
  if (!direction) direction = other.direction;
  for (size_t kind = 0; kind < frames_.size(); ++kind) frames_[kind] = std::max(frames_[kind], other.frames_[kind]);
}

NasCopies::Fit NasCopies::fits(const NasCopies& other) const {
  for (const Kind kind : {carried, with_header, plain}) {
    if (has(kind) && other.has(kind)) return Fit::no;
  }
  if (is_5gs() != other.is_5gs()) return Fit::no;
  if (!wire_.empty() && !other.wire_.empty())
    return equal_but_for_padding(wire_, other.wire_) ? Fit::by_content : Fit::no;
  if (direction && other.direction && direction != other.direction) return Fit::no;
  return wire_.empty() ? fit_of(other.wire_, other.wire_is_clear_, plain_)
                       : fit_of(wire_, wire_is_clear_, other.plain_);
}

bool NasCopies::contains(const NasCopies& other) const {
  if (!other.wire_.empty() || !direction) return false;
  nas::Contents contents;
  if (!contents.parse(clear_body(), *direction) || !contents.inner()) return false;
  // The record may run on to the end of the outer message.
  const Bytes inner = contents.inner()->octets();
  return same_bytes(inner, at_most(other.plain_, inner.size()));
}

NasPdu NasCopies::pdu(FrameId main_frame) const {
  NasPdu pdu{wire_, plain_};
  // Some producers log a message with its header after deciphering it, so only RRC shows what was sent.
  pdu.as_sent = has(carried) || !wire_is_clear_;
  size_t count = 0;
  for (const Kind kind : {plain, with_header, carried}) {
    if (has(kind) && frames_[kind] != main_frame && count < pdu.copies.size()) pdu.copies[count++] = frames_[kind];
  }
  return pdu;
}

}  // namespace nasverdict::radio

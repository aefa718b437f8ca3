// The messages that lie inside other messages.
#include "nas/message.h"

namespace nasverdict::nas {

bool Contents::parse_outer(Bytes plain, Direction direction) {
  has_inner_ = false;
  other_role_ = OtherRole::none;
  return outer_.parse(plain, direction);
}

bool Contents::parse(Bytes plain, Direction direction) {
  if (!parse_outer(plain, direction)) return false;
  if (protocol_of(outer_.id()) == Protocol::mm_5gs) {
    parse_5gs_containers(direction);
  } else if (const std::optional<Bytes> container = outer_.find(Ie::esm_message_container)) {
    if (!container->empty()) parse_esm_container(*container, direction);
  } else if (outer_.id() == MessageId::security_mode_complete) {
    parse_replayed(outer_.find(Ie::replayed_nas_message_container));
  }
  return true;
}

inline void Contents::parse_esm_container(Bytes container, Direction direction) {
  has_inner_ = inner_.parse(container, direction) && is_esm(inner_.id()) &&
               !(inner_.is_invalid() && inner_.defects().front().kind == Defect::Kind::missing_mandatory);
  // TS 24.301 7.5.2: what the container holds does not make the EMM message invalid.
  if (!has_inner_) outer_.note({Defect::Kind::bad_container, Ie::esm_message_container});
}

void Contents::parse_5gs_containers(Direction direction) {
  const std::optional<Bytes> container = outer_.find(Ie::nas_message_container);
  if (outer_.id() == MessageId::security_mode_complete_5gs) return parse_replayed(container);
  if (container && other_.parse(*container, direction) && other_.id() == outer_.id()) {
    other_.parse(outer_.octets(), direction);
    outer_.parse(*container, direction);
    other_role_ = OtherRole::as_sent;
  } else if (container) {
    outer_.hides_ies_ = true;
  }

  constexpr int64_t n1_sm_information = 1;
  const std::optional<Bytes> payload = outer_.find(Ie::payload_container);
  if (!payload || !outer_.value(Ie::payload_container_type).is(n1_sm_information)) return;
  has_inner_ = inner_.parse(*payload, direction) && protocol_of(inner_.id()) == Protocol::sm_5gs;
  if (!has_inner_) outer_.note({Defect::Kind::bad_container, Ie::payload_container});
}

void Contents::parse_replayed(std::optional<Bytes> container) {
  if (container && other_.parse(body_of(*container), Direction::uplink) && is_mobility_management(other_.id()))
    other_role_ = OtherRole::replayed;
}

bool Contents::is_exact(Direction direction) const {
  // The three octets that begin a 5GMM message are proof enough.
  if (protocol_of(outer_.id()) == Protocol::mm_5gs) return outer_.spec().sent_in(direction);
  const auto exact = [&](const Message& m) {
    return m.spec().type && m.spec().sent_in(direction) && !is_5gs(m.id()) && m.unknown_ies() == 0 &&
           (m.defects().empty() || m.defects().front().kind == Defect::Kind::out_of_sequence);
  };
  return exact(outer_) && (!has_inner_ || exact(inner_));
}

}  // namespace nasverdict::nas

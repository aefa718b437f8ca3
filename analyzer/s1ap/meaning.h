// What an S1AP or NGAP message says of the radio side, which the tap does not show.
#pragma once

#include "core/lower_layer.h"

namespace nasverdict::s1ap {

/// The RRC message that it implies, under whose name rules know it.
MessageId rrc_equivalent(const ApMessage& message);

ReleaseCause release_cause_of(const ApMessage& message);

inline bool is_successful_handover(ApCause cause) { return cause == ApCause{ApCause::Group::radio_network, 2}; }

/// The cause is load-balancing-tau-required.
inline bool requires_tau(const ApMessage& message) {
  return message.system == System::eps && message.cause == ApCause{ApCause::Group::radio_network, 22};
}

}  // namespace nasverdict::s1ap

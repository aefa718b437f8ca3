#include "s1ap/meaning.h"

namespace nasverdict::s1ap {

MessageId rrc_equivalent(const ApMessage& message) {
  using enum ApProcedure;
  const auto if_initiating = [&](MessageId id) {
    return message.message_class == ApClass::initiating ? id : MessageId::none;
  };
  switch (message.procedure) {
    case uplink_nas_transport:
      return MessageId::ul_information_transfer;
    case downlink_nas_transport:
      return MessageId::dl_information_transfer;
    case initial_ue_message:
      return MessageId::connection_request;
    case paging:
      return MessageId::paging;
    case initial_context_setup:
    case bearer_setup:
    case bearer_modify:
    case bearer_release:
      // The RAN node does not pass on the NAS message of a bearer that fails (TS 36.413 8.2.1.2).
      if (message.message_class == ApClass::unsuccessful || message.bearers_failed != 0)
        return MessageId::nas_non_delivery;
      return message.message_class == ApClass::initiating ? MessageId::reconfiguration
                                                          : MessageId::reconfiguration_complete;
    case error_indication:
    case nas_non_delivery:
    case reroute_nas:
      return MessageId::nas_non_delivery;
    case handover_preparation:
    case handover_notification:
    case path_switch:
    case ran_cp_relocation:
      return if_initiating(MessageId::handover);
    case context_suspend:
      return if_initiating(MessageId::connection_release);
    case context_resume:
      return if_initiating(MessageId::resume_request);
    default:
      return MessageId::none;
  }
}

ReleaseCause release_cause_of(const ApMessage& message) {
  if (message.cause.group != ApCause::Group::radio_network) return ReleaseCause::other;
  const bool eps = message.system == System::eps;
  const uint8_t value = message.cause.value;
  if (value == 20) return ReleaseCause::inactivity;
  const bool lost = value == 21 ||               // radio-connection-with-ue-lost
                    value == (eps ? 26 : 24) ||  // failure-in-radio-interface-procedure
                    value == 1 ||                // The UE never arrived after an X2 or Xn handover,
                    value == (eps ? 8 : 9) ||    // or after one through the core.
                    (!eps && value == 40);       // ue-in-rrc-inactive-state-not-reachable
  return lost ? ReleaseCause::radio_lost : ReleaseCause::other;
}

}  // namespace nasverdict::s1ap

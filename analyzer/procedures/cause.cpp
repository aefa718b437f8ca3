#include "procedures/cause.h"

#include <fmt/format.h>

#include "s1ap/details.h"

namespace nasverdict::procedures {
namespace {

struct CauseName {
  uint8_t value;
  std::string_view name;
};

// TS 24.301 table 9.9.3.9.1.
constexpr auto emm_causes = std::to_array<CauseName>({
    {2, "IMSI unknown in HSS"},
    {3, "Illegal UE"},
    {5, "IMEI not accepted"},
    {6, "Illegal ME"},
    {7, "EPS services not allowed"},
    {8, "EPS services and non-EPS services not allowed"},
    {9, "UE identity cannot be derived by the network"},
    {10, "Implicitly detached"},
    {11, "PLMN not allowed"},
    {12, "Tracking area not allowed"},
    {13, "Roaming not allowed in this tracking area"},
    {14, "EPS services not allowed in this PLMN"},
    {15, "No suitable cells in tracking area"},
    {16, "MSC temporarily not reachable"},
    {17, "Network failure"},
    {18, "CS domain not available"},
    {19, "ESM failure"},
    {20, "MAC failure"},
    {21, "Synch failure"},
    {22, "Congestion"},
    {23, "UE security capabilities mismatch"},
    {24, "Security mode rejected, unspecified"},
    {25, "Not authorized for this CSG"},
    {26, "Non-EPS authentication unacceptable"},
    {31, "Redirection to 5GCN required"},
    {35, "Requested service option not authorized in this PLMN"},
    {36, "IAB-node operation not authorized"},
    {39, "CS service temporarily not available"},
    {40, "No EPS bearer context activated"},
    {42, "Severe network failure"},
    {78, "PLMN not allowed to operate at the present UE location"},
    {80, "Disaster roaming for the determined PLMN with disaster condition not allowed"},
    {83, "Procedure cannot be completed due to unavailable feeder link while MME is operating in S&F mode"},
});

// TS 24.301 table 9.9.4.4.1.
constexpr auto esm_causes = std::to_array<CauseName>({
    {8, "Operator determined barring"},
    {26, "Insufficient resources"},
    {27, "Missing or unknown APN"},
    {28, "Unknown PDN type"},
    {29, "User authentication or authorization failed"},
    {30, "Request rejected by Serving GW or PDN GW"},
    {31, "Request rejected, unspecified"},
    {32, "Service option not supported"},
    {33, "Requested service option not subscribed"},
    {34, "Service option temporarily out of order"},
    {35, "PTI already in use"},
    {36, "Regular deactivation"},
    {37, "EPS QoS not accepted"},
    {38, "Network failure"},
    {39, "Reactivation requested"},
    {41, "Semantic error in the TFT operation"},
    {42, "Syntactical error in the TFT operation"},
    {43, "Invalid EPS bearer identity"},
    {44, "Semantic errors in packet filter(s)"},
    {45, "Syntactical errors in packet filter(s)"},
    {47, "PTI mismatch"},
    {49, "Last PDN disconnection not allowed"},
    {50, "PDN type IPv4 only allowed"},
    {51, "PDN type IPv6 only allowed"},
    {52, "Single address bearers only allowed"},
    {53, "ESM information not received"},
    {54, "PDN connection does not exist"},
    {55, "Multiple PDN connections for a given APN not allowed"},
    {56, "Collision with network initiated request"},
    {57, "PDN type IPv4v6 only allowed"},
    {58, "PDN type non IP only allowed"},
    {59, "Unsupported QCI value"},
    {60, "Bearer handling not supported"},
    {61, "PDN type Ethernet only allowed"},
    {65, "Maximum number of EPS bearers reached"},
    {66, "Requested APN not supported in current RAT and PLMN combination"},
    {81, "Invalid PTI value"},
    {112, "APN restriction value incompatible with active EPS bearer context"},
    {113, "Multiple accesses to a PDN connection not allowed"},
});

// TS 24.501 table 9.11.3.2.1.
constexpr auto fivegmm_causes = std::to_array<CauseName>({
    {3, "Illegal UE"},
    {5, "PEI not accepted"},
    {6, "Illegal ME"},
    {7, "5GS services not allowed"},
    {9, "UE identity cannot be derived by the network"},
    {10, "Implicitly de-registered"},
    {11, "PLMN not allowed"},
    {12, "Tracking area not allowed"},
    {13, "Roaming not allowed in this tracking area"},
    {15, "No suitable cells in tracking area"},
    {20, "MAC failure"},
    {21, "Synch failure"},
    {22, "Congestion"},
    {23, "UE security capabilities mismatch"},
    {24, "Security mode rejected, unspecified"},
    {26, "Non-5G authentication unacceptable"},
    {27, "N1 mode not allowed"},
    {28, "Restricted service area"},
    {31, "Redirection to EPC required"},
    {36, "IAB-node operation not authorized"},
    {43, "LADN not available"},
    {62, "No network slices available"},
    {65, "Maximum number of PDU sessions reached"},
    {67, "Insufficient resources for specific slice and DNN"},
    {69, "Insufficient resources for specific slice"},
    {71, "ngKSI already in use"},
    {72, "Non-3GPP access to 5GCN not allowed"},
    {73, "Serving network not authorized"},
    {74, "Temporarily not authorized for this SNPN"},
    {75, "Permanently not authorized for this SNPN"},
    {76, "Not authorized for this CAG or authorized for CAG cells only"},
    {77, "Wireline access area not allowed"},
    {78, "PLMN not allowed to operate at the present UE location"},
    {79, "UAS services not allowed"},
    {80, "Disaster roaming for the determined PLMN with disaster condition not allowed"},
    {81, "Selected N3IWF is not compatible with the allowed NSSAI"},
    {82, "Selected TNGF is not compatible with the allowed NSSAI"},
    {90, "Payload was not forwarded"},
    {91, "DNN not supported or not subscribed in the slice"},
    {92, "Insufficient user-plane resources for the PDU session"},
    {93, "Onboarding services terminated"},
    {94, "User plane positioning not authorized"},
});

// TS 24.501 table 9.11.4.2.1.
constexpr auto fivegsm_causes = std::to_array<CauseName>({
    {8, "Operator determined barring"},
    {26, "Insufficient resources"},
    {27, "Missing or unknown DNN"},
    {28, "Unknown PDU session type"},
    {29, "User authentication or authorization failed"},
    {31, "Request rejected, unspecified"},
    {32, "Service option not supported"},
    {33, "Requested service option not subscribed"},
    {35, "PTI already in use"},
    {36, "Regular deactivation"},
    {37, "5GS QoS not accepted"},
    {38, "Network failure"},
    {39, "Reactivation requested"},
    {41, "Semantic error in the TFT operation"},
    {42, "Syntactical error in the TFT operation"},
    {43, "Invalid PDU session identity"},
    {44, "Semantic errors in packet filter(s)"},
    {45, "Syntactical error in packet filter(s)"},
    {46, "Out of LADN service area"},
    {47, "PTI mismatch"},
    {50, "PDU session type IPv4 only allowed"},
    {51, "PDU session type IPv6 only allowed"},
    {54, "PDU session does not exist"},
    {57, "PDU session type IPv4v6 only allowed"},
    {58, "PDU session type Unstructured only allowed"},
    {59, "Unsupported 5QI value"},
    {61, "PDU session type Ethernet only allowed"},
    {67, "Insufficient resources for specific slice and DNN"},
    {68, "Not supported SSC mode"},
    {69, "Insufficient resources for specific slice"},
    {70, "Missing or unknown DNN in a slice"},
    {81, "Invalid PTI value"},
    {82, "Maximum data rate per UE for user-plane integrity protection is too low"},
    {83, "Semantic error in the QoS operation"},
    {84, "Syntactical error in the QoS operation"},
    {85, "Invalid mapped EPS bearer identity"},
    {86, "UAS services not allowed"},
});

// The same in every NAS protocol.
constexpr auto protocol_errors = std::to_array<CauseName>({
    {95, "Semantically incorrect message"},
    {96, "Invalid mandatory information"},
    {97, "Message type non-existent or not implemented"},
    {98, "Message type not compatible with the protocol state"},
    {99, "Information element non-existent or not implemented"},
    {100, "Conditional IE error"},
    {101, "Message not compatible with the protocol state"},
    {111, "Protocol error, unspecified"},
});

struct CauseIe {
  nas::Ie ie;
  Family family;
  std::span<const CauseName> names;
};
constexpr auto cause_ies = std::to_array<CauseIe>({
    {nas::Ie::emm_cause, Family::emm, emm_causes},
    {nas::Ie::esm_cause, Family::esm, esm_causes},
    {nas::Ie::mm_cause, Family::fivegmm, fivegmm_causes},
    {nas::Ie::sm_cause, Family::fivegsm, fivegsm_causes},
});

// The causes with which a connection or a bearer ends in normal operation. Many nodes give "unspecified" for that too.
constexpr auto normal_causes = std::to_array<std::string_view>({
    "unspecified",
    "normal-release",
    "detach",
    "deregister",
    "user-inactivity",
    "successful-handover",
    "handover-cancelled",
    "release-due-to-eutran-generated-reason",
    "release-due-to-ngran-generated-reason",
    "release-due-to-5gc-generated-reason",
    "release-due-to-cn-detected-mobility",
    "load-balancing-tau-required",
    "cs-fallback-triggered",
    "ue-not-available-for-ps-service",
    "interrat-redirection",
    "redirection",
    "redirection-towards-1xRTT",
    "ims-voice-eps-fallback-or-rat-fallback-triggered",
    "ue-context-transfer",
    "authentication-failure",  // The authentication is reported itself.
});

std::string_view find_name(std::span<const CauseName> names, uint8_t value) {
  const auto found = std::find_if(names.begin(), names.end(), [&](const CauseName& n) { return n.value == value; });
  return found == names.end() ? std::string_view() : found->name;
}

}  // namespace

std::string_view name_of(Family family) {
  constexpr std::array<std::string_view, 7> names{"EMM", "ESM", "5GMM", "5GSM", "S1AP", "NGAP", "RRC"};
  return names[static_cast<size_t>(family)];
}

std::string_view layer_of(Family family) {
  if (is_nas(family)) return "nas";
  return family == Family::s1ap ? "s1ap" : family == Family::ngap ? "ngap" : "rrc";
}

Cause cause_of(nas::Ie ie, Bytes value) {
  for (const CauseIe& entry : cause_ies) {
    if (entry.ie == ie && !value.empty()) return {true, entry.family, ApCause::Group::none, value[0]};
  }
  return {};
}

Cause cause_in(const nas::Message& message) {
  for (const CauseIe& entry : cause_ies) {
    if (const std::optional<Bytes> value = message.find(entry.ie)) return cause_of(entry.ie, *value);
  }
  return {};
}

std::string_view name_of(Cause cause) {
  if (!cause) return {};
  if (is_ap(cause.family)) return s1ap::cause_name(system_of(cause.family), {cause.group, cause.value});
  for (const CauseIe& entry : cause_ies) {
    const std::string_view name = entry.family == cause.family ? find_name(entry.names, cause.value) : "";
    if (!name.empty()) return name;
  }
  return find_name(protocol_errors, cause.value);
}

std::string_view group_of(Cause cause) {
  return cause && is_ap(cause.family) ? s1ap::group_name({cause.group, cause.value}) : std::string_view();
}

std::string cause_text(Cause cause) {
  if (!cause) return {};
  const std::string_view name = name_of(cause);
  if (is_nas(cause.family)) return fmt::format("#{} ({})", cause.value, name.empty() ? "not a defined cause" : name);
  if (name.empty()) return fmt::format("{}/{}", group_of(cause), cause.value);
  return fmt::format("{}/{}", group_of(cause), name);
}

bool is_abnormal(Cause cause) {
  if (!cause || !is_ap(cause.family)) return false;
  if (cause.group == ApCause::Group::transport || cause.group == ApCause::Group::protocol) return true;
  return std::find(normal_causes.begin(), normal_causes.end(), name_of(cause)) == normal_causes.end();
}

}  // namespace nasverdict::procedures

// How the IEs that only 5GS has break into fields (TS 24.501 9.11).
#pragma once

#include "nas/ie.h"

namespace nasverdict::nas::codecs_5gs {

extern const Codec deregistration_type;
extern const Codec eap;
extern const Codec feature_support_5gs;
extern const Codec identity_5gs;
extern const Codec mm_capability;
extern const Codec nssai;
extern const Codec qos_flows;
extern const Codec qos_rules;
extern const Codec registration_result;
extern const Codec registration_type;
extern const Codec rejected_nssai;
extern const Codec s_nssai;
extern const Codec security_capability_5gs;
extern const Codec security_information;
extern const Codec session_ambr;
extern const Codec tai_5gs;
extern const Codec tai_list_5gs;
extern const Codec update_indication;

}  // namespace nasverdict::nas::codecs_5gs

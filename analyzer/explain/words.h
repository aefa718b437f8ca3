// Names and quantities as `explain` writes them.
#pragma once

#include "procedures/record.h"
#include "report/presenter.h"

namespace nasverdict::explain {

/// Who sends in this direction: "the UE", "the MME", "the eNB".
std::string_view party(procedures::Family family, Direction direction);
/// "eNB" or "gNB".
std::string_view node_noun(procedures::Family family);
/// "APN" or "DNN".
std::string_view apn_noun(procedures::Family family);
/// "the attach", "the PDN connectivity procedure".
std::string procedure_noun(const procedures::Spec& spec);

/// "20 ms", "10.2 s" or "54 min".
std::string duration_text(Time duration);
/// "once", "twice" or "5 times".
std::string times_text(uint64_t count);
/// "a", "a and b" or "a, b and c".
std::string list_text(const std::vector<std::string>& items);
/// "1, 2 and 5", for a set of numbers below 16.
std::string set_text(uint64_t set);
std::string capitalised(std::string text);

/// "IPv4v6"; empty for 0.
std::string_view pdn_type_text(uint8_t type);
/// The IPv4 address and the IPv6 interface identifier, of which either may be missing.
std::string address_text(const procedures::Session& session);
/// In backquotes.
std::string quoted(const procedures::Apn& apn, const report::Presenter& say);
/// "UE 1 (IMSI 001010000000001)", or else the node or the paged identity.
std::string subject_text(const procedures::Brief& record, const report::Presenter& say);
/// Whether the procedure concerns a base station rather than a UE.
bool concerns_node(const procedures::Brief& record);

}  // namespace nasverdict::explain

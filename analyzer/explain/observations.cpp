#include "explain/observations.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "core/text.h"
#include "explain/words.h"
#include "ue/event.h"

namespace nasverdict::explain {
namespace {

using procedures::Family;
using procedures::Observation;
using procedures::Observed;

// clang-format off
constexpr auto observation_texts = [] {
  using enum Observed;
  using enum Severity;
  const auto diagnosis = [](Observed what, std::string_view id, std::string_view headline = {}, Severity severity = note) {
    return ObservationText{what, id, headline, severity, true};
  };
  const auto per_apn = [](Observed what, std::string_view id, std::string_view headline, Severity severity) {
    return ObservationText{what, id, headline, severity, false, true};
  };
  return std::to_array<ObservationText>({
    {eps_only, "eps-only", "asked for EPS and CS services, and got EPS only", degraded, false, false, true},
    {sms_only, "sms-only", "asked for CS services, and got no CS fallback", note},
    {no_voice, "no-voice", "got no voice service, though voice centric", note},
    {area_not_listed, "area-not-listed", "got a TAI list without the tracking area in use", failure},
    {accept_unheard, "accept-unheard", "evidently did not hear the accept, and asked again", failure},
    {attached_again, "attached-again", "attached again with no detach between", note},
    {authentication_unseen, "authentication-unseen", "got a new security context with no authentication in the capture"},
    diagnosis(capabilities_differ, "capabilities-differ", "took replayed security capabilities that differ from its own"),
    diagnosis(algorithm_not_offered, "algorithm-not-offered", "was told to use an algorithm that it had not offered"),
    diagnosis(null_integrity, "null-integrity", "was told to use no integrity protection", degraded),
    diagnosis(key_set_differs, "key-set-differs"),
    diagnosis(separation_bit_clear, "separation-bit-clear"),
    {rand_reused, "rand-reused"},
    diagnosis(eap_refused, "eap-refused"),
    diagnosis(eap_failure, "eap-failure"),
    {slices_requested, "slices-requested"},
    {slice_not_granted, "slice-not-granted", "did not get a slice that was asked for", degraded, false, false, true},
    diagnosis(slice_not_allowed, "slice-not-allowed"),
    diagnosis(autn_fits, "autn-fits"),
    diagnosis(autn_fits_swapped, "autn-fits-swapped", "was authenticated with OP and OPc the other way round than the key file has them"),
    diagnosis(autn_fits_other_algorithm, "autn-fits-other-algorithm", "was authenticated with another algorithm than the key file names"),
    diagnosis(autn_fits_other_row, "autn-fits-other-row", "was authenticated with the key of another IMSI in the key file"),
    diagnosis(autn_does_not_fit, "autn-does-not-fit", "was authenticated with a key that is not the key file's"),
    {no_key_for_imsi, "no-key-for-imsi"},
    {res_fits, "res-fits"},
    diagnosis(res_does_not_fit, "res-does-not-fit"),
    diagnosis(auts_does_not_fit, "auts-does-not-fit"),
    {sequence_numbers, "sequence-numbers"},
    {back_off, "back-off"},
    {wait_time, "wait-time", "was told to wait before connecting again", degraded},
    diagnosis(discarded, "discarded", "had a message that its receiver must ignore"),
    {answer_unheard, "answer-unheard"},
    {resent, "resent", "needed a resend", note},
    diagnosis(wrong_pti, "wrong-pti", "got an answer with the wrong PTI", degraded),
    per_apn(pdn_type_changed, "pdn-type-changed", "got another address type than was asked for", degraded),
    per_apn(apn_changed, "apn-changed", "got another APN than was asked for", degraded),
    per_apn(qci_changed, "qci-changed", "got another QCI than was asked for", note),
    per_apn(no_address, "no-address", "got no IPv4 address", failure),
    per_apn(no_dns, "no-dns", "asked for a DNS server and got none", degraded),
    per_apn(no_pcscf, "no-pcscf", "asked for a P-CSCF and got none", degraded),
    per_apn(information_not_asked, "information-not-asked", "was not asked for the APN that it had held back", note),
    {pdn_exists, "pdn-exists"},
    diagnosis(ebi_reserved, "ebi-reserved"),
    {ebi_in_use, "ebi-in-use"},
    diagnosis(bearer_unknown, "bearer-unknown"),
    diagnosis(tft_created_again, "tft-created-again"),
    diagnosis(tft_not_created, "tft-not-created"),
    diagnosis(tft_miscoded, "tft-miscoded"),
    diagnosis(filter_id_twice, "filter-id-twice"),
    diagnosis(filter_id_unknown, "filter-id-unknown"),
    diagnosis(filter_id_in_use, "filter-id-in-use"),
    diagnosis(precedence_twice, "precedence-twice"),
    diagnosis(no_uplink_filter, "no-uplink-filter"),
    diagnosis(filter_needs_local_address, "filter-needs-local-address"),
    diagnosis(filter_needs_ip_version, "filter-needs-ip-version"),
    {bearers_failed, "bearers-failed", "did not get all its radio bearers", failure},
    {plmn_not_served, "plmn-not-served", "was accepted by a core that serves none of its PLMNs", outage},
    {bearers_dropped, "bearers-dropped", "lost connections that the network no longer has", failure},
    {no_context, "no-context", "probably could not attach: the answer is ciphered, and no context was set up", no_service},
  });
}();
// clang-format on
static_assert(observation_texts.size() <= 64, "sets of observations are 64-bit masks");
static_assert([] {
  for (size_t i = 0; i < observation_texts.size(); ++i) {
    if (static_cast<size_t>(observation_texts[i].what) != i) return false;
  }
  return true;
}());

/// The algorithms in a set of bits that has the layout of the replayed security capabilities.
std::string algorithms_text(uint64_t bits, Family family) {
  constexpr std::array<std::string_view, 5> eps{"EEA", "EIA", "UEA", "UIA", "GEA"};
  constexpr std::array<std::string_view, 5> fivegs{"NEA", "NIA", "EEA", "EIA", ""};
  std::vector<std::string> names;
  for (unsigned i = 0; i < 40; ++i) {
    if ((bits >> (39 - i) & 1) != 0)
      names.push_back(fmt::format("{}{}", (system_of(family) == System::eps ? eps : fivegs)[i / 8], i % 8));
  }
  return names.empty() ? "none" : list_text(names);
}

std::string packed_slices_text(std::initializer_list<int64_t> pairs) {
  std::vector<std::string> names;
  for (const int64_t pair : pairs) {
    for (const unsigned shift : {32U, 0U}) {
      if (const auto slice = static_cast<uint32_t>(static_cast<uint64_t>(pair) >> shift); slice != 0)
        names.push_back(slice_text(procedures::unpacked(slice)));
    }
  }
  return names.empty() ? "no slice in particular" : list_text(names);
}

std::string capabilities_text(const Record& record, const Observation& seen, const std::string& frame) {
  const auto sent = static_cast<uint64_t>(seen.first);
  const auto replayed = static_cast<uint64_t>(seen.second);
  const Family family = record.spec->family;
  std::vector<std::string> differences;
  if ((sent & ~replayed) != 0) differences.push_back("leaves out " + algorithms_text(sent & ~replayed, family));
  if ((replayed & ~sent) != 0) differences.push_back("adds " + algorithms_text(replayed & ~sent, family));
  return fmt::format("{} replayed other security capabilities than the UE sent in frame {}: the replay {}",
                     party(family, Direction::downlink), frame, fmt::join(differences, ", and "));
}

std::string unheard_text(const Record& record, const Observation& seen, const std::string& frame) {
  const Time since{seen.first};
  const std::string_view core = party(record.spec->family, Direction::downlink);
  std::string text = fmt::format("{} had sent {} in frame {}", core, record.spec->answer, frame);
  if (seen.second >= 0)
    text += fmt::format(", and the connection was released {} after it", duration_text(Time{seen.second}));
  text += fmt::format(". The UE sent {} again {} later", record.request.message, duration_text(since));
  const bool eps = system_of(record.spec->family) == System::eps;
  if (since > 9s && since < 12s)
    text += fmt::format(", which is {}, its wait after a failed attempt", eps ? "T3411" : "T3511");
  return text;
}

std::string discard_text(const Record& record, const Observation& seen, const std::string& frame) {
  constexpr std::array<std::string_view, ue::discard_names.size()> reasons{
      "its MAC is wrong", "its NAS COUNT was used before", "it has no integrity protection", "it is not ciphered",
      "it is not a valid message"};
  const Direction receiver = opposite(static_cast<Direction>(seen.second));
  return fmt::format("{} must ignore the {} in frame {}: {}", party(record.spec->family, receiver), seen.message, frame,
                     reasons.at(static_cast<size_t>(seen.first)));
}

std::string with_cause(Family family, int64_t cause) {
  if (cause == 0) return ", and gives no cause";
  return ", with cause " + procedures::cause_text({true, family, ApCause::Group::none, static_cast<uint8_t>(cause)});
}

std::string tft_operation_text(int64_t operation) {
  constexpr std::array<std::string_view, 8> names{
      "ignore this IE",         "create new TFT",        "delete existing TFT", "add packet filters",
      "replace packet filters", "delete packet filters", "no TFT operation",    "reserved"};
  return fmt::format("\"{}\"", names[operation & 7]);
}

std::string key_text(const Record& record, const Observation& seen, const std::string& frame,
                     const report::Presenter& say) {
  const bool refused = record.kind() == procedures::Kind::authentication && record.ended_by == Direction::uplink &&
                       record.cause.value == 20;
  switch (seen.what) {
    case Observed::autn_fits:
      return fmt::format("the AUTN in frame {} fits the key file, so the network has the file's key{}", frame,
                         refused ? ". The USIM refused it, so the USIM holds another K or OPc" : "");
    case Observed::autn_fits_swapped:
      return fmt::format(
          "the AUTN in frame {} fits the key file only with OP and OPc swapped: the network takes the "
          "value for the one, and the file for the other",
          frame);
    case Observed::autn_fits_other_algorithm:
      return fmt::format("the AUTN in frame {} fits the file's key only with the other algorithm, of Milenage and XOR",
                         frame);
    case Observed::autn_fits_other_row:
      if (seen.first == 0)
        return fmt::format("the AUTN in frame {} fits the key that the file has for other IMSIs", frame);
      return fmt::format("the AUTN in frame {} fits the key that the file has for IMSI {}", frame,
                         say.imsi({ue::UeNumber::none, Imsi{static_cast<uint64_t>(seen.first)}}).value_or("?"));
    case Observed::autn_does_not_fit:
      return fmt::format(
          "the AUTN in frame {} does not fit the key file, so the network holds another K or OPc than the "
          "file{}",
          frame, refused ? ". The USIM refused it too" : "");
    case Observed::no_key_for_imsi:
      return "the key file has no row for this UE";
    case Observed::res_fits:
      return fmt::format("the RES in frame {} fits the key file, so the USIM has the file's key", frame);
    case Observed::res_does_not_fit:
      return fmt::format("the RES in frame {} does not fit the key file", frame);
    case Observed::auts_does_not_fit:
      return fmt::format("the AUTS in frame {} does not fit the key file", frame);
    default:
      return fmt::format(
          "the AUTS in frame {} gives the USIM's SQN as {} (0x{:012x}){}", frame, seen.first, seen.first,
          seen.second < 0 ? "" : fmt::format("; the network had used {} (0x{:012x})", seen.second, seen.second));
  }
}

std::string filter_text(const Record& record, const Observation& seen, const std::string& frame) {
  const int64_t first = seen.first;
  const unsigned bearer = record.session.bearer;
  switch (seen.what) {
    case Observed::tft_created_again:
      return fmt::format(
          "the request creates a new TFT, though bearer {} has had one since frame {}{}. TS 24.301 6.4.3.4 "
          "has the UE replace the old TFT, not refuse",
          bearer, frame,
          first == 0
              ? ""
              : ", and uses the same packet filter identifiers (" + set_text(static_cast<uint64_t>(first)) + ")");
    case Observed::tft_not_created:
      return fmt::format("the TFT operation in frame {} is {}, but bearer {} has no TFT yet", frame,
                         tft_operation_text(first), bearer);
    case Observed::tft_miscoded:
      return fmt::format("the TFT in frame {} announces {} and holds {}", frame,
                         counted(static_cast<uint64_t>(first), "packet filter"), seen.second);
    case Observed::filter_id_twice:
      return fmt::format("two packet filters in frame {} have the identifier {}", frame, first);
    case Observed::filter_id_unknown:
      return fmt::format("the request names packet filter {}, which the bearer has not had since frame {}", first,
                         frame);
    case Observed::filter_id_in_use:
      return fmt::format(
          "the request adds packet filters with identifiers that the bearer has had since frame {} ({}). "
          "TS 24.301 6.4.3.4 has the UE replace the old filters, not refuse",
          frame, set_text(static_cast<uint64_t>(first)));
    case Observed::precedence_twice:
      return fmt::format("a packet filter has precedence {}, as has another of bearer {} in frame {}", first,
                         seen.second, frame);
    case Observed::no_uplink_filter:
      return fmt::format("the TFT in frame {} has no packet filter for the uplink", frame);
    case Observed::filter_needs_local_address:
      return fmt::format(
          "packet filter {} names a local address. The UE did not offer support for that in its protocol "
          "configuration options for the PDN of frame {}",
          first, frame);
    default:
      return fmt::format("packet filter {} has an {} address, but the PDN of frame {} is {} only", first,
                         seen.second == 1 ? "IPv6" : "IPv4", frame, pdn_type_text(static_cast<uint8_t>(seen.second)));
  }
}

std::string session_text(const Record& record, const Observation& seen, const std::string& frame,
                         const report::Presenter& say) {
  const procedures::Session& session = record.session;
  const Family family = record.spec->family;
  const std::string_view noun = apn_noun(family);
  const std::string of_apn = session.apn() ? fmt::format(" for {} {}", noun, quoted(*session.apn(), say)) : "";
  const auto name = [&](const procedures::Apn* apn) { return apn ? quoted(*apn, say) : "none"; };
  switch (seen.what) {
    case Observed::pdn_type_changed:
      return fmt::format("the UE asked for {}{}. Frame {} grants {}{}", pdn_type_text(session.pdn_type_asked), of_apn,
                         frame, pdn_type_text(session.pdn_type_granted),
                         with_cause(system_of(family) == System::eps ? Family::esm : Family::fivegsm, seen.first));
    case Observed::apn_changed:
      return fmt::format("the UE asked for {} {}. Frame {} grants {}", noun, name(session.apn_asked), frame,
                         name(session.apn_granted));
    case Observed::qci_changed:
      return fmt::format("the UE asked for QCI {}. Frame {} grants QCI {}", seen.first, frame, session.qci);
    case Observed::no_address:
      return fmt::format("frame {} grants the address 0.0.0.0{}, though the UE did not ask to use DHCP", frame, of_apn);
    case Observed::no_dns:
    case Observed::no_pcscf:
      return fmt::format("the protocol configuration options in frame {} give no {}{}", frame,
                         seen.what == Observed::no_dns ? "DNS server" : "P-CSCF", of_apn);
    case Observed::information_not_asked:
      return fmt::format(
          "the UE set the ESM information transfer flag. The MME sent no ESM INFORMATION REQUEST before it "
          "granted APN {} in frame {}",
          name(session.apn_granted), frame);
    case Observed::pdn_exists:
      return fmt::format("the UE has had a connection to this {} since frame {} (identity {})", noun, frame,
                         seen.first);
    case Observed::ebi_reserved:
      return fmt::format(
          "the request in frame {} uses bearer identity {}, which is reserved unless both sides support "
          "15 bearers",
          frame, session.bearer);
    case Observed::ebi_in_use:
      return fmt::format("bearer identity {} has been in use since frame {}", session.bearer, frame);
    default:
      return fmt::format("the request in frame {} names {} {}, which the UE does not have", frame,
                         family == Family::esm ? "bearer" : "PDU session", seen.first);
  }
}

std::string clause_of(const Record& record, const Observation& seen, const report::Presenter& say) {
  const std::string frame = say.frame(seen.frame);
  const Family family = record.spec->family;
  const std::string_view core = party(family, Direction::downlink);
  switch (seen.what) {
    case Observed::eps_only:
      return fmt::format("the request is a combined one. The accept in frame {} is for EPS only{}", frame,
                         with_cause(Family::emm, seen.first));
    case Observed::sms_only:
      return fmt::format("the accept in frame {} says \"{}\"", frame,
                         seen.first == 1 ? "CS fallback not preferred" : "SMS only");
    case Observed::no_voice:
      return fmt::format("the UE says in frame {} that it is voice centric, and the accept offers {}", frame,
                         system_of(family) == System::eps ? "neither IMS voice nor CS fallback" : "no IMS voice");
    case Observed::area_not_listed:
      return fmt::format("the UE is in {}, which the TAI list in frame {} lacks",
                         tai_text(Tai{static_cast<uint64_t>(seen.first)}), frame);
    case Observed::accept_unheard:
      return unheard_text(record, seen, frame);
    case Observed::attached_again:
      return fmt::format(
          "the UE had been accepted {} earlier, in frame {}, and was not seen to leave or to be rejected since",
          duration_text(Time{seen.first}), frame);
    case Observed::authentication_unseen:
      return fmt::format(
          "the UE had no keys, yet the SECURITY MODE COMMAND in frame {} uses key set {}. So an "
          "authentication took place, and the capture lacks its request and response",
          frame, seen.first);
    case Observed::capabilities_differ:
      return capabilities_text(record, seen, frame);
    case Observed::algorithm_not_offered:
      return fmt::format(
          "{} chose {}. In frame {} the UE offers {}", core,
          algorithms_text(uint64_t{1} << (39 - (seen.first >> 4 & 7)) | uint64_t{1} << (31 - (seen.first & 7)), family),
          frame, algorithms_text(static_cast<uint64_t>(seen.second) << 24, family));
    case Observed::null_integrity:
      return fmt::format(
          "the SECURITY MODE COMMAND in frame {} chooses null integrity, which a UE may take only for "
          "an emergency",
          frame);
    case Observed::key_set_differs:
      return fmt::format(
          "the SECURITY MODE COMMAND names key set {}, but the authentication in frame {} made key set {}", seen.second,
          frame, seen.first);
    case Observed::separation_bit_clear:
      return fmt::format(
          "the AMF field of the AUTN in frame {} has its first bit clear, so the vector is not one for {}", frame,
          system_of(family) == System::eps ? "LTE" : "5G");
    case Observed::rand_reused:
      return fmt::format("frame {} has the same RAND as the authentication before it", frame);
    case Observed::eap_refused:
      return fmt::format("the EAP message in frame {} is {}", frame,
                         seen.first == 2   ? "an Authentication-Reject"
                         : seen.first == 4 ? "a Synchronization-Failure"
                                           : "a Client-Error");
    case Observed::eap_failure:
      return fmt::format("frame {} carries an EAP-Failure", frame);
    case Observed::slices_requested:
      return fmt::format("in frame {} the UE asks for {}", frame, packed_slices_text({seen.first, seen.second}));
    case Observed::slice_not_granted:
      return fmt::format("the UE asked for {}. The accept in frame {} allows {}", packed_slices_text({seen.first}),
                         frame, packed_slices_text({seen.second}));
    case Observed::slice_not_allowed:
      return fmt::format("the request is for {}, which the allowed NSSAI in frame {} lacks. It has {}",
                         packed_slices_text({seen.first}), frame, packed_slices_text({seen.second}));
    case Observed::back_off:
      return fmt::format("the reject sets {} to {}",
                         seen.second != 0 ? fmt::format("T{}", seen.second) : "a back-off timer",
                         Time{seen.first} >= forever ? "\"deactivated\"" : duration_text(Time{seen.first}));
    case Observed::wait_time:
      return fmt::format("frame {} asks for a wait of {} before the next attempt", frame,
                         duration_text(Time{seen.first}));
    case Observed::discarded:
      return discard_text(record, seen, frame);
    case Observed::answer_unheard:
      return fmt::format("the request came again in frame {}, after its answer, so the answer evidently did not arrive",
                         frame);
    case Observed::resent:
      return fmt::format("{} sent {} {}, first in frame {}",
                         party(is_nas(family) ? family : Family::emm, static_cast<Direction>(seen.second)),
                         seen.message, times_text(static_cast<uint64_t>(seen.first)), frame);
    case Observed::wrong_pti:
      return fmt::format("the answer in frame {} has PTI {}, but the request has PTI {}", frame, seen.first,
                         seen.second);
    case Observed::bearers_failed:
      return fmt::format(
          "frame {} lists {} {} as failed{}", frame, system_of(family) == System::eps ? "E-RAB" : "PDU session",
          set_text(static_cast<uint64_t>(seen.first)), seen.message.empty() ? "" : fmt::format(" ({})", seen.message));
    case Observed::bearers_dropped:
      return fmt::format("the UE's request lists {} {} as active, and the accept in frame {} does not",
                         family == Family::emm ? "bearer" : "PDU session", set_text(static_cast<uint64_t>(seen.first)),
                         frame);
    case Observed::no_context:
      return fmt::format(
          "the MME's answer in frame {} or later is ciphered. The connection was then released with no "
          "InitialContextSetupRequest, which an accepted attach has unless its data goes over the control plane",
          frame);
    case Observed::plmn_not_served:
      return fmt::format("the answer in frame {} lists none of the PLMNs in the request", frame);
    default:
      break;
  }
  if (seen.what <= Observed::sequence_numbers) return key_text(record, seen, frame, say);
  return seen.what < Observed::tft_created_again ? session_text(record, seen, frame, say)
                                                 : filter_text(record, seen, frame);
}

}  // namespace

const ObservationText& describe(Observed what) { return observation_texts[static_cast<size_t>(what)]; }

std::optional<Severity> severity_alone(const Record& record, const Observation& observation) {
  const ObservationText& text = describe(observation.what);
  if (text.headline.empty()) return std::nullopt;
  const bool lacks_voice = record.find(Observed::no_voice) != nullptr;
  switch (observation.what) {
    case Observed::eps_only:  // Nearly every phone asks for CS services, and can do without them if it has a voice.
      return lacks_voice ? Severity::failure : Severity::note;
    case Observed::sms_only:
      return lacks_voice ? std::nullopt : std::optional(Severity::note);
    case Observed::no_voice:
      if (record.find(Observed::eps_only)) return std::nullopt;
      return record.find(Observed::sms_only) ? Severity::degraded : text.severity;
    case Observed::pdn_type_changed:  // One of the two that it asked for.
      return record.session.pdn_type_asked == 3 ? Severity::note : text.severity;
    default:
      return text.severity;
  }
}

std::string observation_text(const Record& record, const Observation& observation, const report::Presenter& say) {
  return capitalised(clause_of(record, observation, say)) + ".";
}

}  // namespace nasverdict::explain

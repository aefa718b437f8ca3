#include "fields.h"

namespace nasverdict::plugin {
namespace {

struct FieldSpec {
  Field field;
  const char* filter_name;
  const char* name;
  ftenum type;
  Wanted needs;  ///< What has to be drawn for it to have all its values.
  const char* about = nullptr;
  ft_framenum_type_t link = FT_FRAMENUM_NONE;  ///< Gives the arrows in the packet list.
};

constexpr Wanted in_results = want::passes;
constexpr Wanted in_notes = want::passes | want::steps;
constexpr Wanted in_details = in_notes | want::details;
constexpr Wanted anywhere = in_notes | want::procedures | want::ues;

constexpr std::array field_specs{
    FieldSpec{Field::ue, "nasverdict.ue", "UE", FT_UINT32, anywhere, "The same number on all of a UE's connections"},
    FieldSpec{Field::imsi, "nasverdict.imsi", "IMSI", FT_STRING, anywhere, "Of the UE, if any frame has shown it"},

    FieldSpec{Field::finding, "nasverdict.finding", "Finding", FT_STRING, in_notes,
              "A step or a result, in a few words"},
    FieldSpec{Field::rule, "nasverdict.rule", "Rule", FT_STRING, in_notes, "The test case or monitor"},
    FieldSpec{Field::step, "nasverdict.step", "Step", FT_STRING, in_notes, "Its label in the rule"},
    FieldSpec{Field::status, "nasverdict.status", "Step status", FT_STRING, in_notes,
              "pass, fail, inconclusive or overdue"},
    FieldSpec{Field::result, "nasverdict.result", "Result", FT_STRING, in_results,
              "pass, fail, suspect, accepted or inconclusive; behind the word network if it is about the network"},
    FieldSpec{Field::verdict, "nasverdict.verdict", "Verdict", FT_STRING, in_results,
              "On the UE, for a whole run: pass, fail or inconclusive"},
    FieldSpec{Field::network_verdict, "nasverdict.network_verdict", "Verdict on the network", FT_STRING, in_results,
              "fail or inconclusive"},
    FieldSpec{Field::suspect, "nasverdict.suspect", "Suspect", FT_BOOLEAN, in_results,
              "The rule is broken unless something happened that no capture shows"},
    FieldSpec{Field::accepted, "nasverdict.accepted", "Accepted because", FT_STRING, in_results,
              "The reason in the file of accepted departures"},
    FieldSpec{Field::purpose, "nasverdict.purpose", "Test purpose", FT_STRING, in_details, "That this step checks"},
    FieldSpec{Field::purpose_verdict, "nasverdict.purpose_verdict", "Purpose verdict", FT_STRING,
              in_results | want::details, "One for each test purpose"},
    FieldSpec{Field::reason, "nasverdict.reason", "Reason", FT_STRING, in_results, "For the verdict"},
    FieldSpec{Field::check, "nasverdict.check", "Check", FT_STRING, in_details, "Contents expected and seen"},
    FieldSpec{Field::expected, "nasverdict.expected", "Expected time", FT_STRING, in_details,
              "The window of the step's timer"},
    FieldSpec{Field::measured, "nasverdict.measured", "Measured time", FT_RELATIVE_TIME, in_details,
              "Since the timer started"},
    FieldSpec{Field::frame, "nasverdict.frame", "Decided by frame", FT_FRAMENUM, in_notes,
              "The frame that the command reports"},
    FieldSpec{Field::timer_start, "nasverdict.timer_start", "Timer started in frame", FT_FRAMENUM, in_details},
    FieldSpec{Field::earlier, "nasverdict.earlier", "Earlier transmission in frame", FT_FRAMENUM, in_details},
    FieldSpec{Field::request, "nasverdict.request", "Request in frame", FT_FRAMENUM, in_details,
              "That this step repeats or answers"},
    FieldSpec{Field::filter, "nasverdict.filter", "Evidence filter", FT_STRING, in_results | want::details,
              "Selects the frames that the verdict rests on"},

    FieldSpec{Field::procedure, "nasverdict.procedure", "Procedure", FT_STRING, want::procedures,
              "As nasverdict explain names it"},
    FieldSpec{Field::layer, "nasverdict.layer", "Layer", FT_STRING, want::procedures, "nas, s1ap, ngap or rrc"},
    FieldSpec{Field::outcome, "nasverdict.outcome", "Outcome", FT_STRING, want::procedures,
              "accepted, rejected, no-answer, aborted, unfinished or unreadable"},
    FieldSpec{Field::cause, "nasverdict.cause", "Cause", FT_UINT32, want::procedures, "The number of a NAS cause"},
    FieldSpec{Field::cause_name, "nasverdict.cause_name", "Cause name", FT_STRING, want::procedures},
    FieldSpec{Field::duration, "nasverdict.duration", "Duration", FT_RELATIVE_TIME, want::procedures,
              "From the first request to the end of the procedure"},
    FieldSpec{Field::transmissions, "nasverdict.transmissions", "Transmissions of the request", FT_UINT32,
              want::procedures, "Only if it was resent"},
    FieldSpec{Field::start_frame, "nasverdict.start_frame", "Requested in frame", FT_FRAMENUM, want::procedures,
              nullptr, FT_FRAMENUM_REQUEST},
    FieldSpec{Field::accept_frame, "nasverdict.accept_frame", "Accepted in frame", FT_FRAMENUM, want::procedures,
              "An accept that had to be confirmed"},
    FieldSpec{Field::end_frame, "nasverdict.end_frame", "Ended in frame", FT_FRAMENUM, want::procedures,
              "The answer, or whatever else ended the procedure", FT_FRAMENUM_RESPONSE},
    FieldSpec{Field::trouble, "nasverdict.trouble", "Trouble", FT_STRING, want::alerts_only,
              "What went wrong, whether or not a rule was broken"},
};

struct ExpertSpec {
  Alert alert;
  const char* filter_name;
  int severity;
  const char* summary;
};

constexpr std::array expert_specs{
    ExpertSpec{Alert::none, "nasverdict.expert.error", PI_ERROR, "Nothing is judged"},
    ExpertSpec{Alert::ue_fails, "nasverdict.expert.fail", PI_ERROR, "The UE fails"},
    ExpertSpec{Alert::network_fails, "nasverdict.expert.network_fail", PI_ERROR, "The network fails"},
    ExpertSpec{Alert::ue_departs, "nasverdict.expert.ue", PI_WARN, "The UE, which is not judged, breaks a rule"},
    ExpertSpec{Alert::network_departs, "nasverdict.expert.network", PI_WARN,
               "The network, which is not judged, breaks a rule"},
    ExpertSpec{Alert::suspect, "nasverdict.expert.suspect", PI_WARN, "A rule may have been broken"},
    ExpertSpec{Alert::inconclusive, "nasverdict.expert.inconclusive", PI_WARN, "The capture cannot tell"},
    ExpertSpec{Alert::trouble, "nasverdict.expert.trouble", PI_WARN, "A procedure went wrong"},
    ExpertSpec{Alert::minor_trouble, "nasverdict.expert.degraded", PI_NOTE, "A procedure gave less than was asked for"},
    ExpertSpec{Alert::accepted, "nasverdict.expert.accepted", PI_NOTE, "An accepted departure"},
    ExpertSpec{Alert::overdue, "nasverdict.expert.overdue", PI_NOTE, "A deadline has passed"},
};

template <typename Specs, typename Key>
constexpr bool is_in_order(const Specs& specs, Key key) {
  for (size_t i = 0; i < specs.size(); ++i) {
    if (static_cast<size_t>(specs[i].*key) != i) return false;
  }
  return true;
}
static_assert(is_in_order(field_specs, &FieldSpec::field) && is_in_order(expert_specs, &ExpertSpec::alert));

// Wireshark fills these in, and keeps pointers to them.
int protocol = -1;
std::array<int, 3> subtree_ids{-1, -1, -1};
std::array<int, field_specs.size()> field_ids;
std::array<hf_register_info, field_specs.size()> field_infos;
std::array<expert_field, expert_specs.size()> expert_ids;
std::array<ei_register_info, expert_specs.size()> expert_infos;

}  // namespace

void register_fields() {
  for (size_t i = 0; i < field_specs.size(); ++i) {
    const FieldSpec& spec = field_specs[i];
    const int base = spec.type == FT_UINT32 ? BASE_DEC : BASE_NONE;
    field_ids[i] = -1;
    // NOLINTNEXTLINE(performance-no-int-to-ptr): Wireshark's way to pass the kind of link.
    const void* link = FRAMENUM_TYPE(spec.link);
    field_infos[i] = {&field_ids[i], {spec.name, spec.filter_name, spec.type, base, link, 0, spec.about, HFILL}};
  }
  for (size_t i = 0; i < expert_specs.size(); ++i) {
    const ExpertSpec& spec = expert_specs[i];
    expert_ids[i] = EI_INIT;
    expert_infos[i] = {&expert_ids[i], {spec.filter_name, PI_SEQUENCE, spec.severity, spec.summary, EXPFILL}};
  }

  protocol = proto_register_protocol("Conformance verdicts", "nasverdict", "nasverdict");
  proto_register_field_array(protocol, field_infos.data(), static_cast<int>(field_infos.size()));
  for (int& id : subtree_ids) {
    int* const pointer = &id;
    proto_register_subtree_array(&pointer, 1);
  }
  expert_register_field_array(expert_register_protocol(protocol), expert_infos.data(),
                              static_cast<int>(expert_infos.size()));
}

int protocol_id() { return protocol; }
int id_of(Field field) { return field_ids[static_cast<size_t>(field)]; }
int id_of(Subtree subtree) { return subtree_ids[static_cast<size_t>(subtree)]; }
expert_field* expert_of(Alert alert) { return &expert_ids[static_cast<size_t>(alert)]; }
int severity_of(Alert alert) { return alert == Alert::none ? 0 : expert_specs[static_cast<size_t>(alert)].severity; }

Wanted wanted_in(proto_tree* tree) {
  if (!tree) return want::alerts_only;
  if (PTREE_DATA(tree)->visible) return want::everything;
  // Filters, columns and taps mark the fields that they use as direct references, and their protocols as indirect.
  const hf_ref_type use = proto_registrar_get_nth(static_cast<guint>(protocol))->ref_type;
  if (use != HF_REF_TYPE_INDIRECT) return use == HF_REF_TYPE_NONE ? want::alerts_only : want::everything;
  Wanted wanted = want::alerts_only;
  for (size_t i = 0; i < field_specs.size(); ++i) {
    if (field_infos[i].hfinfo.ref_type >= HF_REF_TYPE_DIRECT) wanted |= field_specs[i].needs;
  }
  return wanted;
}

}  // namespace nasverdict::plugin

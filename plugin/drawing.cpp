#include "drawing.h"

#include <epan/expert.h>
#include <epan/tap.h>

extern "C" {
#include <epan/show_exception.h>
}

namespace nasverdict::plugin {
namespace {

enum Field : uint8_t {
  ue,
  imsi,
  finding,
  rule,
  step,
  status,
  verdict,
  network_verdict,
  suspect,
  purpose,
  purpose_verdict,
  reason,
  check,
  expected,
  measured,
  frame,
  timer_start,
  earlier,
  request,
  filter,
  field_count,
};

struct Expert {
  const char* filter_name;
  int severity;
  const char* summary;
};
/// By Alert. The place of Alert::none is taken by the plugin's own error.
constexpr std::array experts{
    Expert{"nasverdict.expert.error", PI_ERROR, "Nothing is judged"},
    Expert{"nasverdict.expert.fail", PI_ERROR, "The UE fails"},
    Expert{"nasverdict.expert.inconclusive", PI_WARN, "The capture cannot tell"},
    Expert{"nasverdict.expert.suspect", PI_WARN, "The UE is suspect"},
    Expert{"nasverdict.expert.overdue", PI_NOTE, "A deadline has passed"},
    Expert{"nasverdict.expert.network", PI_WARN, "The network departs from the specification"},
};

int protocol = -1;
int root_tree = -1;
int note_tree = -1;
std::array<int, field_count> fields;
std::array<hf_register_info, field_count> descriptions;  ///< By Field.
std::array<expert_field, experts.size()> expert_ids;

/// Filters, columns and taps mark the fields that they use, and the protocols of those.
bool is_used(int id) { return proto_registrar_get_nth(static_cast<guint>(id))->ref_type != HF_REF_TYPE_NONE; }

/// What has to be drawn for a field to have all its values.
Wanted needs_of(size_t field) {
  const bool only_in_results = field == verdict || field == network_verdict || field == suspect ||
                               field == purpose_verdict || field == reason || field == filter;
  const bool is_detail = field == purpose || field == purpose_verdict || (field >= check && field != frame);
  return want::passes | (only_in_results ? 0 : want::steps) | (field == ue || field == imsi ? want::ues : 0) |
         (is_detail ? want::details : 0);
}

template <typename IsWanted>
Wanted needs_of_all(const IsWanted& is_wanted) {
  if (is_wanted(*proto_registrar_get_nth(static_cast<guint>(protocol)))) return want::everything;
  Wanted wanted = want::alerts_only;
  for (size_t field = 0; field < field_count; ++field) {
    if (is_wanted(descriptions[field].hfinfo)) wanted |= needs_of(field);
  }
  return wanted;
}

hf_register_info describe(Field field, const char* name, const char* filter_name, ftenum type, const char* about) {
  fields[field] = -1;
  return {&fields[field],
          {name, filter_name, type, type == FT_UINT32 ? BASE_DEC : BASE_NONE, nullptr, 0, about, HFILL}};
}

void register_experts() {
  static std::array<ei_register_info, experts.size()> infos;
  for (size_t i = 0; i < experts.size(); ++i) {
    expert_ids[i] = EI_INIT;
    infos[i] = {&expert_ids[i],
                {experts[i].filter_name, PI_SEQUENCE, experts[i].severity, experts[i].summary, EXPFILL}};
  }
  expert_register_field_array(expert_register_protocol(protocol), infos.data(), static_cast<int>(infos.size()));
}

void add_text(proto_tree* tree, Field field, tvbuff_t* tvb, const char* text) {
  if (*text != '\0') proto_item_set_generated(proto_tree_add_string(tree, fields[field], tvb, 0, 0, text));
}

void add_number(proto_tree* tree, Field field, tvbuff_t* tvb, uint32_t number) {
  if (number != 0) proto_item_set_generated(proto_tree_add_uint(tree, fields[field], tvb, 0, 0, number));
}

void add_texts(proto_tree* tree, Field field, tvbuff_t* tvb, const std::vector<std::string>& texts) {
  for (const std::string& text : texts) add_text(tree, field, tvb, text.c_str());
}

void draw_details(const Note& note, const FrameView& view, tvbuff_t* tvb, packet_info* packet, proto_tree* tree) {
  // A time-out shows on a frame that may be another UE's, or nobody's.
  if (view.ues.size() != 1 || view.ues[0].number != note.ue.number) {
    add_number(tree, ue, tvb, note.ue.number);
    add_text(tree, imsi, tvb, note.ue.imsi.c_str());
  }
  add_text(tree, rule, tvb, note.rule.c_str());
  add_text(tree, step, tvb, note.step.c_str());
  add_texts(tree, purpose, tvb, note.purposes);
  if (note.kind == Note::Kind::result) {
    add_text(tree, note.about_network ? network_verdict : verdict, tvb, name_of(note.status));
  } else {
    add_text(tree, status, tvb, note.kind == Note::Kind::overdue ? "overdue" : name_of(note.status));
  }
  if (note.suspect) proto_item_set_generated(proto_tree_add_boolean(tree, fields[suspect], tvb, 0, 0, 1));
  add_text(tree, reason, tvb, note.reason.c_str());
  add_texts(tree, purpose_verdict, tvb, note.purpose_verdicts);
  add_texts(tree, check, tvb, note.checks);
  add_text(tree, expected, tvb, note.expected_time.c_str());
  if (note.measured_time) {
    const nstime_t time{*note.measured_time / 1s, static_cast<int>((*note.measured_time % 1s).count())};
    proto_item_set_generated(proto_tree_add_time(tree, fields[measured], tvb, 0, 0, &time));
  }
  if (note.kind == Note::Kind::result || note.frame != packet->num) add_number(tree, frame, tvb, note.frame);
  add_number(tree, timer_start, tvb, note.timer_start);
  add_number(tree, earlier, tvb, note.earlier_transmission);
  add_number(tree, request, tvb, note.request);
  add_text(tree, filter, tvb, note.filter.c_str());
}

void draw_note(const Note& note, const FrameView& view, tvbuff_t* tvb, packet_info* packet, proto_tree* root) {
  proto_item* item = nullptr;
  if (root) {
    item = proto_tree_add_string_format(root, fields[finding], tvb, 0, 0, note.summary.c_str(), "%s",
                                        note.summary.c_str());
    draw_details(note, view, tvb, packet, proto_item_add_subtree(item, note_tree));
  }
  if (note.alert == Alert::none) return;
  expert_add_info_format(packet, item, &expert_ids[static_cast<size_t>(note.alert)], "%s%s%s", note.summary.c_str(),
                         note.reason.empty() ? "" : ": ", note.reason.c_str());
  col_set_writable(packet->cinfo, COL_INFO, TRUE);
  col_append_fstr(packet->cinfo, COL_INFO, " [nasverdict: %s]", note.summary.c_str());
}

void draw_deciphered(Bytes plain, tvbuff_t* tvb, packet_info* packet, proto_tree* tree) {
  static dissector_handle_t nas = find_dissector("nas-eps_plain");
  const auto size = static_cast<int>(plain.size());
  const auto* copy = static_cast<const guint8*>(wmem_memdup(packet->pool, plain.data(), plain.size()));
  tvbuff_t* source = tvb_new_child_real_data(tvb, copy, static_cast<guint>(size), size);
  add_new_data_source(packet, source, "Deciphered NAS");
  if (!nas) return;
  TRY { call_dissector(nas, source, packet, tree); }
  CATCH_NONFATAL_ERRORS { show_exception(source, packet, tree, EXCEPT_CODE, GET_MESSAGE); }
  ENDTRY;
}

proto_tree* add_root(tvbuff_t* tvb, proto_tree* tree) {
  if (!tree) return nullptr;
  proto_item* item = proto_tree_add_item(tree, protocol, tvb, 0, 0, ENC_NA);
  proto_item_set_generated(item);
  return proto_item_add_subtree(item, root_tree);
}

}  // namespace

int register_fields() {
  descriptions = {
      describe(ue, "UE", "nasverdict.ue", FT_UINT32, "The same number on all of a UE's connections"),
      describe(imsi, "IMSI", "nasverdict.imsi", FT_STRING, "Of the UE, if any frame has shown it"),
      describe(finding, "Finding", "nasverdict.finding", FT_STRING, "A step or a result, in a few words"),
      describe(rule, "Rule", "nasverdict.rule", FT_STRING, "Test case or monitor"),
      describe(step, "Step", "nasverdict.step", FT_STRING, "Its label in the rule"),
      describe(status, "Step status", "nasverdict.status", FT_STRING, "pass, fail, inconclusive or overdue"),
      describe(verdict, "Verdict", "nasverdict.verdict", FT_STRING, "Of a whole run: pass, fail or inconclusive"),
      describe(network_verdict, "Verdict on the network", "nasverdict.network_verdict", FT_STRING,
               "No part of the UE's verdict"),
      describe(suspect, "Suspect", "nasverdict.suspect", FT_BOOLEAN,
               "A rule is broken unless something happened that no capture shows"),
      describe(purpose, "Test purpose", "nasverdict.purpose", FT_STRING, "That this step checks"),
      describe(purpose_verdict, "Purpose verdict", "nasverdict.purpose_verdict", FT_STRING,
               "One for each test purpose"),
      describe(reason, "Reason", "nasverdict.reason", FT_STRING, "For the verdict"),
      describe(check, "Check", "nasverdict.check", FT_STRING, "Contents expected and seen"),
      describe(expected, "Expected time", "nasverdict.expected", FT_STRING, "The window of the step's timer"),
      describe(measured, "Measured time", "nasverdict.measured", FT_RELATIVE_TIME, "Since the timer started"),
      describe(frame, "Decided by frame", "nasverdict.frame", FT_FRAMENUM, "The frame that the command reports"),
      describe(timer_start, "Timer started in frame", "nasverdict.timer_start", FT_FRAMENUM, nullptr),
      describe(earlier, "Earlier transmission in frame", "nasverdict.earlier", FT_FRAMENUM, nullptr),
      describe(request, "Request in frame", "nasverdict.request", FT_FRAMENUM, nullptr),
      describe(filter, "Evidence filter", "nasverdict.filter", FT_STRING,
               "Selects the frames that the verdict rests on"),
  };
  static std::array<int*, 2> trees{&root_tree, &note_tree};

  protocol = proto_register_protocol("LTE conformance verdicts (nasverdict)", "nasverdict", "nasverdict");
  proto_register_field_array(protocol, descriptions.data(), static_cast<int>(descriptions.size()));
  proto_register_subtree_array(trees.data(), static_cast<int>(trees.size()));
  register_experts();
  return protocol;
}

int severity_of(Alert alert) { return alert == Alert::none ? 0 : experts[static_cast<size_t>(alert)].severity; }

Wanted wanted_in(proto_tree* tree) {
  if (!tree) return want::alerts_only;
  if (PTREE_DATA(tree)->visible) return want::everything;
  if (!is_used(protocol)) return want::alerts_only;
  return needs_of_all([](const header_field_info& field) { return field.ref_type >= HF_REF_TYPE_DIRECT; });
}

void draw(const FrameView& view, tvbuff_t* tvb, packet_info* packet, proto_tree* tree) {
  for (const Bytes plain : view.deciphered) draw_deciphered(plain, tvb, packet, tree);
  if (view.ues.empty() && view.notes.empty()) return;
  proto_tree* root = add_root(tvb, tree);
  for (const NamedUe& owner : view.ues) {
    add_number(root, ue, tvb, owner.number);
    add_text(root, imsi, tvb, owner.imsi.c_str());
  }
  for (const Note& note : view.notes) draw_note(note, view, tvb, packet, root);
}

void draw_error(const char* error, tvbuff_t* tvb, packet_info* packet, proto_tree* tree) {
  proto_tree_add_expert_format(add_root(tvb, tree), packet, expert_ids.data(), tvb, 0, 0,
                               "nasverdict judges nothing: %s", error);
  if (packet->num == 1) col_append_fstr(packet->cinfo, COL_INFO, " [nasverdict: %s]", error);
}

}  // namespace nasverdict::plugin

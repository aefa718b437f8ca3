#include "drawing.h"

extern "C" {
#include <epan/show_exception.h>
}

namespace nasverdict::plugin {
namespace {

/// A place in the tree to add fields at. Empty text and the frame number 0 stand for nothing, and are left out.
struct Branch {
  proto_tree* tree;
  tvbuff_t* tvb;
  packet_info* packet;

  Branch below(proto_item* item, Subtree subtree) const {
    return {proto_item_add_subtree(item, id_of(subtree)), tvb, packet};
  }
  proto_item* text(Field field, const char* value) const {
    if (*value == '\0' || !tree) return nullptr;
    return generated(proto_tree_add_string(tree, id_of(field), tvb, 0, 0, value));
  }
  proto_item* text(Field field, const std::string& value) const { return text(field, value.c_str()); }
  proto_item* text(Field field, std::string_view value) const {
    return value.empty() ? nullptr : text(field, wmem_strndup(packet->pool, value.data(), value.size()));
  }
  void texts(Field field, const std::vector<std::string>& values) const {
    for (const std::string& value : values) text(field, value);
  }
  void number(Field field, uint32_t value) const {
    generated(proto_tree_add_uint(tree, id_of(field), tvb, 0, 0, value));
  }
  void link(Field field, uint32_t frame) const {
    if (frame != 0) number(field, frame);
  }
  void link_to_other(Field field, uint32_t frame) const { link(field, frame != packet->num ? frame : 0); }
  void time(Field field, std::optional<Time> value) const {
    if (!value) return;
    const nstime_t parts{*value / 1s, static_cast<int>((*value % 1s).count())};
    generated(proto_tree_add_time(tree, id_of(field), tvb, 0, 0, &parts));
  }
  void ue(const NamedUe& named) const {
    if (named.number != 0) number(Field::ue, named.number);
    text(Field::imsi, named.imsi);
  }
  /// A time-out shows on a frame that may be another UE's, or nobody's.
  void ue_unless_sole(const NamedUe& named, const FrameView& view) const {
    if (view.ues.size() != 1 || view.ues[0].number != named.number) ue(named);
  }

  static proto_item* generated(proto_item* item) {
    proto_item_set_generated(item);
    return item;
  }
};

void draw_details(const Note& note, const FrameView& view, Branch in) {
  in.ue_unless_sole(note.ue, view);
  in.text(Field::rule, note.rule);
  in.text(Field::step, note.step);
  in.texts(Field::purpose, note.purposes);
  if (note.kind == Note::Kind::result) {
    in.text(Field::result, note.result);
    in.text(note.about_network ? Field::network_verdict : Field::verdict, name_of(note.status));
  } else {
    in.text(Field::status, note.kind == Note::Kind::overdue ? "overdue" : name_of(note.status));
  }
  if (note.suspect) Branch::generated(proto_tree_add_boolean(in.tree, id_of(Field::suspect), in.tvb, 0, 0, 1));
  in.text(Field::reason, note.reason);
  in.text(Field::accepted, note.accepted_because);
  in.texts(Field::purpose_verdict, note.purpose_verdicts);
  in.texts(Field::check, note.checks);
  in.text(Field::expected, note.expected_time);
  in.time(Field::measured, note.measured_time);
  if (note.kind == Note::Kind::result || note.frame != in.packet->num) in.link(Field::frame, note.frame);
  in.link(Field::timer_start, note.timer_start);
  in.link(Field::earlier, note.earlier_transmission);
  in.link(Field::request, note.request);
  in.text(Field::filter, note.filter);
}

void draw_note(const Note& note, const FrameView& view, Branch root) {
  const char* summary = note.summary.c_str();
  proto_item* item = root.text(Field::finding, summary);
  if (root.tree) draw_details(note, view, root.below(item, Subtree::finding));
  if (note.alert == Alert::none) return;
  expert_add_info_format(root.packet, item, expert_of(note.alert), "%s%s%s", summary, note.reason.empty() ? "" : ": ",
                         note.reason.c_str());
  col_set_writable(root.packet->cinfo, COL_INFO, TRUE);
  col_append_fstr(root.packet->cinfo, COL_INFO, " [nasverdict: %s]", summary);
}

void draw_procedure(const FrameView::ProcedureOfUe& shown, const FrameView& view, Branch root) {
  const Procedure& procedure = *shown.procedure;
  const Branch in = root.below(root.text(Field::procedure, procedure.spec->name), Subtree::procedure);
  in.ue_unless_sole(shown.ue, view);
  in.text(Field::layer, layer_of(procedure.spec->family));
  in.text(Field::outcome, name_of(procedure.outcome));
  if (procedure.cause) {
    // S1AP and NGAP number their causes within groups, so there the number alone says nothing.
    if (is_nas(procedure.cause.family)) in.number(Field::cause, procedure.cause.value);
    in.text(Field::cause_name, name_of(procedure.cause));
  }
  // On one frame alone, so that a graph or a sum counts each procedure once.
  if (in.packet->num == procedure.end_frame) in.time(Field::duration, procedure.duration);
  if (procedure.transmissions > 1) in.number(Field::transmissions, procedure.transmissions);
  in.link_to_other(Field::start_frame, procedure.request_frame);
  in.link_to_other(Field::accept_frame, procedure.accept_frame);
  in.link_to_other(Field::end_frame, procedure.end_frame);
}

void draw_trouble(const Trouble& trouble, Branch root) {
  proto_item* item = root.text(Field::trouble, trouble.sentence);
  expert_add_info_format(root.packet, item, expert_of(trouble.alert), "%s", trouble.sentence.c_str());
}

void draw_deciphered(const Deciphered& message, tvbuff_t* tvb, packet_info* packet, proto_tree* tree) {
  static dissector_handle_t eps = find_dissector("nas-eps_plain");
  static dissector_handle_t fivegs = find_dissector("nas-5gs");
  const auto size = static_cast<int>(message.plain.size());
  const auto* copy = static_cast<const guint8*>(wmem_memdup(packet->pool, message.plain.data(), message.plain.size()));
  tvbuff_t* source = tvb_new_child_real_data(tvb, copy, static_cast<guint>(size), size);
  add_new_data_source(packet, source, "Deciphered NAS");
  dissector_handle_t volatile nas = message.system == System::eps ? eps : fivegs;
  if (!nas) return;
  TRY { call_dissector(nas, source, packet, tree); }
  CATCH_NONFATAL_ERRORS { show_exception(source, packet, tree, EXCEPT_CODE, GET_MESSAGE); }
  ENDTRY;
}

Branch add_root(tvbuff_t* tvb, packet_info* packet, proto_tree* tree) {
  const Branch top{tree, tvb, packet};
  if (!tree) return top;
  return top.below(Branch::generated(proto_tree_add_item(tree, protocol_id(), tvb, 0, 0, ENC_NA)), Subtree::root);
}

}  // namespace

void draw(const FrameView& view, tvbuff_t* tvb, packet_info* packet, proto_tree* tree) {
  for (const Deciphered* message : view.deciphered) draw_deciphered(*message, tvb, packet, tree);
  if (view.ues.empty() && view.notes.empty() && view.procedures.empty() && view.troubles.empty()) return;
  const Branch root = add_root(tvb, packet, tree);
  for (const NamedUe& owner : view.ues) root.ue(owner);
  for (const Note& note : view.notes) draw_note(note, view, root);
  for (const Trouble* trouble : view.troubles) draw_trouble(*trouble, root);
  for (const FrameView::ProcedureOfUe& procedure : view.procedures) draw_procedure(procedure, view, root);
}

void draw_error(const char* error, tvbuff_t* tvb, packet_info* packet, proto_tree* tree) {
  proto_tree_add_expert_format(add_root(tvb, packet, tree).tree, packet, expert_of(Alert::none), tvb, 0, 0,
                               "nasverdict judges nothing: %s", error);
  if (packet->num == 1) col_append_fstr(packet->cinfo, COL_INFO, " [nasverdict: %s]", error);
}

}  // namespace nasverdict::plugin

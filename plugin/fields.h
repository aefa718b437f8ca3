// The plugin's protocol, with its filter fields and its expert info.
#pragma once

#include "radio/epan/wireshark_compat.h"

#include <epan/expert.h>

#include "view.h"

namespace nasverdict::plugin {

enum class Field : uint8_t {
  ue,
  imsi,

  finding,
  rule,
  step,
  status,
  result,
  verdict,
  network_verdict,
  suspect,
  accepted,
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

  procedure,
  layer,
  outcome,
  cause,
  cause_name,
  duration,
  transmissions,
  start_frame,
  accept_frame,
  end_frame,
  trouble,
};

enum class Subtree : uint8_t { root, finding, procedure };

void register_fields();

// Wireshark's numbers for them.
int protocol_id();
int id_of(Field field);
int id_of(Subtree subtree);
/// Alert::none gives the one for an error of the plugin itself.
expert_field* expert_of(Alert alert);

/// Wireshark's expert severity, such as PI_ERROR; zero for Alert::none.
int severity_of(Alert alert);
/// Wording a step costs more than judging it, so only what a filter, a column or a reader can see is drawn.
Wanted wanted_in(proto_tree* tree);

}  // namespace nasverdict::plugin

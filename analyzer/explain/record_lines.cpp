// A capture has about as many procedures as messages, so these lines are written directly, with no tree between.
#include "explain/record_lines.h"

#include <fmt/format.h>

#include "core/text.h"
#include "explain/observations.h"
#include "explain/sentences.h"
#include "explain/words.h"

namespace nasverdict::explain {
namespace {

using procedures::Outcome;

/// Text is printable already, so it holds no control character. Empty text is unknown.
class JsonFields {
 public:
  explicit JsonFields(std::string& out) : out_(out) {}

  void number(std::string_view name, std::string_view digits) {
    key(name);
    out_ += digits.empty() ? "null" : digits;
  }
  void text(std::string_view name, std::string_view value) {
    key(name);
    if (value.empty()) {
      out_ += "null";
    } else {
      quote(value);
    }
  }
  void list(std::string_view name, std::span<const std::string_view> values) {
    key(name);
    out_ += '[';
    for (const std::string_view& value : values) {
      if (&value != values.data()) out_ += ',';
      quote(value);
    }
    out_ += ']';
  }

 private:
  void key(std::string_view name) {
    out_ += std::exchange(before_, ",\"");
    out_ += name;
    out_ += "\":";
  }
  void quote(std::string_view value) {
    out_ += '"';
    for (const char c : value) {
      if (c == '"' || c == '\\') out_ += '\\';
      out_ += c;
    }
    out_ += '"';
  }

  std::string& out_;
  std::string_view before_ = "{\"";
};

/// RFC 4180.
class CsvFields {
 public:
  explicit CsvFields(std::string& out) : out_(out) {}

  void number(std::string_view /*name*/, std::string_view digits) {
    out_ += std::exchange(before_, ",");
    out_ += digits;
  }
  void text(std::string_view /*name*/, std::string_view value) {
    out_ += std::exchange(before_, ",");
    if (value.empty()) return;
    out_ += '"';
    // A spreadsheet would take such a cell for a formula.
    if (std::string_view("=+-@ ").find(value[0]) != std::string_view::npos) out_ += '\'';
    for (const char c : value) out_.append(c == '"' ? 2 : 1, c);
    out_ += '"';
  }
  void list(std::string_view name, std::span<const std::string_view> values) {
    std::string joined;
    for (const std::string_view value : values) (joined += joined.empty() ? "" : " ") += value;
    text(name, joined);
  }

 private:
  std::string& out_;
  std::string_view before_;
};

struct FieldNames {
  void number(std::string_view name, std::string_view /*digits*/) { (names += names.empty() ? "" : ",") += name; }
  void text(std::string_view name, std::string_view /*value*/) { number(name, {}); }
  void list(std::string_view name, std::span<const std::string_view> /*values*/) { number(name, {}); }

  std::string names;
};

std::string digits_if(bool known, uint64_t number) { return known ? fmt::format_int(number).str() : std::string(); }

std::string seconds_if(std::optional<Time> time) {
  if (!time) return {};
  const int64_t microseconds = std::chrono::round<std::chrono::microseconds>(std::max(*time, Time{})).count();
  const fmt::format_int fraction(microseconds % 1'000'000 + 1'000'000);
  return (fmt::format_int(microseconds / 1'000'000).str() += '.') += fraction.c_str() + 1;
}

template <typename Fields>
void write_fields(Fields& fields, const Record& record, const report::Presenter& say) {
  const auto frame = [&](std::string_view name, FrameId id) {
    fields.number(name, digits_if(id.number != 0, id.number));
  };
  const auto count = [&](std::string_view name, uint64_t number) {
    fields.number(name, digits_if(number != 0, number));
  };
  const auto apn = [&](std::string_view name, const procedures::Apn* known) {
    fields.text(name, known ? say.text(known->text) : "");
  };
  const procedures::Family family = record.spec->family;
  const procedures::Session& session = record.session;
  const procedures::Place& place = record.place;
  const Stamp first = record.first().at;
  const bool has_end = record.end && record.outcome != Outcome::no_answer && record.outcome <= Outcome::aborted;

  fields.text("procedure", record.spec->name);
  fields.text("layer", layer_of(family));
  fields.text("system", system_of(family) == System::eps ? "eps" : "5gs");
  count("ue", static_cast<uint32_t>(record.ue.number));
  fields.text("imsi", say.imsi(record.ue).value_or(""));
  frame("start_frame", record.request.at.frame);
  frame("answer_frame", record.answer.at.frame);
  frame("end_frame", has_end ? record.end.at.frame : FrameId{});
  fields.text("outcome", name_of(record.outcome));
  fields.number("cause", digits_if(record.cause && is_nas(record.cause.family), record.cause.value));
  fields.text("cause_name", name_of(record.cause));
  fields.text("cause_group",
              record.cause && is_nas(record.cause.family) ? name_of(record.cause.family) : group_of(record.cause));
  fields.text("reason", record.outcome == Outcome::accepted ? "" : reason_text(record, say));
  fields.text("time", iso_time_text(record.origin + first.time));
  fields.number("start_time", seconds_if(first.time));
  fields.number("duration", seconds_if(record.duration()));
  count("transmissions", record.transmissions);
  fields.text("type", record.type);
  fields.text("request", record.request.message);
  fields.text("ended_by", record.end.message);
  fields.text("awaited", record.outcome > Outcome::rejected ? record.awaited : "");
  fields.text("awaited_from", record.outcome > Outcome::rejected ? party(family, record.awaited_from).substr(4) : "");
  fields.text("within", record.within ? record.within->name : "");
  fields.text("node", place.node != NodeId::none ? node_text(place.node) : "");
  fields.text("cell", place.cell != CellId::none ? cell_text(place.cell) : "");
  fields.text("tai", place.tai != Tai::none ? tai_text(place.tai) : "");
  apn("apn_asked", session.apn_asked);
  apn("apn", session.apn_granted);
  fields.text("slice", session.slice != 0 ? slice_text(procedures::unpacked(session.slice)) : "");
  fields.text("pdn_type_asked", pdn_type_text(session.pdn_type_asked));
  fields.text("pdn_type", pdn_type_text(session.pdn_type_granted));
  fields.text("address", address_text(session));
  count("qci", session.qci);
  count("bearer", session.bearer);
  count("pti", session.pti);

  absl::InlinedVector<std::string_view, 8> observed;
  for (const procedures::Observation& observation : record.observations)
    observed.push_back(describe(observation.what).id);
  fields.list("observations", observed);
  const Findings findings = findings_in(record);
  fields.text("severity", findings.empty() ? "" : name_of(findings[0].severity));
  fields.text("capture", say.captures.size() > 1 ? printable(say.captures.at(first.frame.file)) : "");
}

}  // namespace

void append_json(std::string& out, const Record& record, const report::Presenter& say) {
  JsonFields fields(out);
  write_fields(fields, record, say);
  out += '}';
}

void append_csv(std::string& out, const Record& record, const report::Presenter& say) {
  CsvFields fields(out);
  write_fields(fields, record, say);
}

std::string csv_header() {
  Record blank;
  blank.spec = procedures::all_procedures().data();
  FieldNames fields;
  write_fields(fields, blank, report::Presenter{});
  return fields.names;
}

}  // namespace nasverdict::explain

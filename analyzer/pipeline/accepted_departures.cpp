#include "pipeline/accepted_departures.h"

#include <fmt/format.h>

#include "core/limits.h"
#include "core/text.h"
#include "core/text_file.h"
#include "rules/yaml.h"

namespace nasverdict {
namespace {

std::string monitor_named(const rules::Node& name, const rules::RuleSet& known) {
  std::vector<std::string> ids;
  for (const auto& rule : known.rules) {
    if (rule->is_test_case) continue;
    if (lower_case(rule->id) == lower_case(name.text())) return rule->id;
    ids.push_back(rule->id);
  }
  name.fail(fmt::format("there is no monitor '{}'{}", name.text(), nearest_hint(name.text(), ids)));
}

uint32_t type_allocation_code_in(const rules::Node& node) {
  const std::string& digits = node.text();
  const bool well_formed = digits.size() == 8 && digits.find_first_not_of("0123456789") == std::string::npos;
  const int64_t code = well_formed ? parse_integer(digits).value_or(0) : 0;
  if (code == 0) node.fail("imei_tac is the first eight digits of the IMEI, and they cannot all be zero");
  return static_cast<uint32_t>(code);
}

engine::AcceptedDeparture read_departure(const rules::Node& entry, const rules::RuleSet& known) {
  entry.allow_only({"rule", "ue", "imei_tac", "reason"});
  engine::AcceptedDeparture departure{monitor_named(entry.require("rule"), known)};
  if (const rules::Node* ue = entry.find("ue")) {
    departure.imsi = make_imsi(ue->text());
    if (departure.imsi == Imsi::none) ue->fail("ue is an IMSI of 6 to 15 digits");
  }
  if (const rules::Node* device = entry.find("imei_tac"))
    departure.type_allocation_code = type_allocation_code_in(*device);
  departure.reason = trimmed(entry.require("reason").text());
  if (departure.reason.empty()) entry.fail("say in reason why this departure is accepted");
  return departure;
}

}  // namespace

std::vector<engine::AcceptedDeparture> read_accepted_departures(const std::string& path, const rules::RuleSet& known) {
  const std::string text = read_text_file(path, limits::rule_file);
  // A file whose entries have all been taken out or turned into comments accepts nothing.
  const auto says_nothing = [](const std::string& line) { return line.empty() || line.starts_with('#'); };
  if (std::ranges::all_of(split(text, '\n'), says_nothing)) return {};

  std::vector<engine::AcceptedDeparture> departures;
  const rules::Node root = rules::parse_yaml(text, path);
  for (const rules::Node* entry : root.items()) departures.push_back(read_departure(*entry, known));
  return departures;
}

}  // namespace nasverdict

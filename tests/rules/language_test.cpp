#include "core/text.h"
#include "core/text_file.h"
#include "support/judge.h"

namespace nasverdict::test {
namespace {

using Catch::Contains;

/// A test case whose steps start on line 5.
std::string with_steps(const std::string& steps) {
  return "id: x\nparameters: {T1: 2s, pc_x: unset}\npurposes: {1: x}\nsteps:\n" + steps;
}

std::string error_for(const std::string& text) {
  try {
    rules::Catalog catalog = load_catalog({});
    catalog.check(catalog.add(text, "x.yaml"));
  } catch (const Error& error) {
    return error.what();
  }
  return "no error";
}

/// The verdict of a rule with these contents for the allocation request of case 10.7.2.
Verdict verdict_for(const std::string& contents) {
  const std::string rule =
      with_steps("- {step: 1, ue: bearer resource allocation request, purpose: 1, contents: {" + contents + "}}");
  return judge(s1_capture(conforming("10.7.2")), {.cases = "x", .rule = rule}).verdict;
}

}  // namespace

TEST_CASE("conditions hold or fail as they read") {
  for (const char* holds :
       {"pti: 33", "pti: 0x21", "PTI: 1..254", "pti: [1, 33]", "pti: {not: [1, 2]}", "pti: {min: 33, max: 33}",
        "Device properties: absent",
        "traffic_flow_aggregate: {filter2: {remote_port: 61000, remote_ipv4: 192.0.2.100}}", "ue.bearers: [5]",
        "ue.bearers: {has: 5, lacks: [6]}", "any: [{pti: 1}, {ebi: 0}]", "not: {pti: 1}",
        "rrc.establishment_cause: MO-Data", "ue.default_apn: Internet", "required_traffic_flow_qos: 01 68 68 48 48",
        "any: [{pti: 33}, {rrc.drx_config: absent}]"}) {
    INFO(holds);
    CHECK(verdict_for(holds) == Verdict::pass);
  }
  for (const char* fails : {"pti: 34", "pti: 34..40", "pti: absent", "device_properties: present",
                            "device_properties: {min: 0}", "ue.bearers: []", "ue.bearers: {has: [5, 6]}",
                            "not: [{pti: 1}, {ebi: 0}]", "traffic_flow_aggregate.filter3.id: present", "pti: ue.ksi",
                            "rrc.drx_config: known", "all: [{rrc.drx_config: absent}, {pti: 1}]"}) {
    INFO(fails);
    CHECK(verdict_for(fails) == Verdict::fail);
  }
  CHECK(verdict_for("rrc.drx_config: absent") == Verdict::inconclusive);
}

TEST_CASE("a mistake in a rule is named with its line and the nearest valid name") {
  const std::vector<std::pair<std::string, std::string>> mistakes{
      {"- {step: 1, ue: ATACH REQUEST}", "x.yaml:5: unknown message 'ATACH REQUEST'; the nearest is 'ATTACH REQUEST'"},
      {"- {step: 1, ue: ATTACH ACCEPT}", "x.yaml:5: ATTACH ACCEPT is sent by the network"},
      {"- step: 1\n  ue: ESM STATUS\n  contnts: {}", "x.yaml:7: unknown key 'contnts'; the nearest is 'contents'"},
      {"- step: 1\n  ue: ESM STATUS\n  contents:\n    esm_case: 1",
       "x.yaml:8: this message has no field 'esm_case'; the nearest is 'esm_cause'"},
      {"- {step: 1, ue: ESM STATUS, contents: {esm_cause: presnt}}", "the nearest is 'present'"},
      {"- step: 1\n  ue: ESM STATUS\n  contents:\n    esm_cause: #36", "taken it for a comment"},
      {"- {step: 1, ue: any, contents: {rrc.establishment_cause: emergancy}}", "the nearest is 'emergency'"},
      {"- {step: 1, ue: any, contents: {pti: $PTI}}\n- {step: 2, ue: any, contents: {pti: $PTI2}}",
       "x.yaml:6: '$PTI2' is bound here but never used; the nearest is '$PTI'"},
      {"- {step: 1, ue: any}\n- {step: 2, resend: 1, after: T2}", "unknown parameter 'T2'; the nearest is 'T1'"},
      {"- {step: 1, ue: any}\n- {step: 2, resend: 3}", "no earlier step '3'"},
      {"- {step: 1, call: registraton}", "x.yaml:5: unknown procedure 'registraton'; the nearest is 'registration'"},
      {"- {step: 1, call: registration, part: 4..8, accept: {purpose: 1}}", "has no use for 'accept'"},
      {"- {step: 1, call: registration, part: 30..40}", "no step in this range"},
      {"- {step: 1, call: p}\nprocedures: {p: {steps: [{call: p}]}}", "call each other in a circle"},
      {"- {repeat: 500, do: [{repeat: 500, do: [{step: 1, ue: any}]}]}", "calls and repeats expanded"},
      {"- {step: 1, ue: any}\nlike: x", "like each other in a circle"},
      {"- {step: 1, ue: any}\nwith: {cause: 3}", "x.yaml:6: the rule has no use for 'cause'"},
      {"- {step: 1, ue: any, cell: Z}", "unknown cell 'Z'"},
      {"- {step: 1, ue: any}\ncells: {Z: 001-01}", "as in 001-01/7"},
      {"- {step: 1, ue: any, contents: {guti: cell A}}", "can name cells"},
      {"- {step: 1, ue: any, purpose: 1}\n- {step: 2, forbid: any, until: next}", "nor last until its end"},
      {"- {step: 1, ue: REGISTRATION REQUEST}", "needs 'system: 5gs'"},
      {"- {step: 1, ue: any, purpose: 2}", "purpose '2' is not listed"},
      {"- {step: 1, ue: any}", "x.yaml:3: no step checks purpose '1'"},
      {"- {step: 1, ue: SERVICE REQUEST, derive: 4.7.2-33}", "unknown table '4.7.2-33'; the nearest is '4.7.2-23'"},
      {"- {step: 1, ue: SERVICE REQUEST, derive: 4.7.3-8}", "is for BEARER RESOURCE MODIFICATION REQUEST"},
      {"- {step: 1, ue: any}\n- {step: 2, forbid: any}", "needs 'for', 'before', 'within', 'at' or 'until'"},
      {"- {step: 1, forbid: any, within: T1, purpose: 1}", "must begin with a message"},
      {"- {step: 1, network: any, late: fail}", "only the party that the rule judges can fail"},
      {"- one_of: [{if: pc_y, steps: [{step: 1, ue: any}]}]", "the nearest is 'pc_x'"},
      {"- {step: 1, ue: any, ue: any}", "'ue' is given twice"},
      {"- {step: 1, ue: [any}", "x.yaml:5: not valid YAML"},
  };
  for (const auto& [steps, message] : mistakes) CHECK_THAT(error_for(with_steps(steps)), Contains(message));
  CHECK_THAT(error_for("format: 3\nid: x"), Contains("reads formats 1 to 2"));
  CHECK_THAT(error_for(""), Contains("empty"));
}

TEST_CASE("an unknown case, monitor or parameter is an error") {
  const rules::Catalog catalog = load_catalog({});
  CHECK_THROWS_WITH(catalog.select({{"10.8.77"}, false, {}, {}}), Contains("the nearest is '10.8.7'"));
  CHECK_THROWS_WITH(catalog.select({{}, false, {"T348"}, {}}), Contains("unknown monitor"));
  CHECK_THROWS_WITH(catalog.select({{"10.8.7"}, false, {}, {{"T3841", "8"}}}), Contains("unknown parameter 'T3841'"));
  CHECK_THROWS_WITH(catalog.select({{"10.8.7"}, false, {}, {{"T3481", "soon"}}}), Contains("is not a time"));
  CHECK(catalog.select({{"10.8.*"}, false, {}, {}}).rules.size() == 7);
  CHECK(catalog.select({{}, false, {"nas-*"}, {}}).rules.size() + 5 == catalog.select({}).rules.size());
}

TEST_CASE("a file that starts like a shipped case is still read for what it is") {
  const std::string start = "format: 1\nid: \"9.9\"\n";
  const std::string steps = "purposes: {1: x}\nsteps: [{step: 1, ue: EMM STATUS, purpose: 1}]\n";
  const auto is_case = [](const std::string& text) {
    rules::Catalog catalog;
    return catalog.check(catalog.add(text, "x.yaml")).has_cases;
  };
  CHECK(is_case(start + steps));
  CHECK_FALSE(is_case(start + steps + "Kind: monitor\n"));
  CHECK_THAT(error_for(start + steps + "  - ["), Contains("x.yaml:5: not valid YAML"));
  CHECK_THAT(error_for(start + "id: other\n" + steps), Contains("x.yaml:3: 'id' is given twice"));
}

TEST_CASE("rule files past a limit are refused at once") {
  CHECK_THAT(error_for("id: " + std::string(100000, '[')), Contains("nested deeper than the limit"));
  std::string bomb = "a0: &a0 [x, x, x, x, x, x, x, x]\n";
  for (int level = 1; level < 12; ++level) {
    const std::string alias = "*a" + std::to_string(level - 1) + ", ";
    bomb.append("a").append(std::to_string(level)).append(": &a").append(std::to_string(level)).append(" [");
    for (int i = 0; i < 8; ++i) bomb += alias;
    bomb += "]\n";
  }
  CHECK_THAT(error_for(bomb), Contains("aliases expanded"));
  std::string lanes = "- parallel:\n";
  for (int lane = 0; lane < 30; ++lane) lanes += "  - [{step: 1, ue: any, purpose: 1}]\n";
  CHECK_THAT(error_for(with_steps(lanes)), Contains("limit of 4096 states"));
}

TEST_CASE("a draft can neither pass nor fail") {
  for (const char* ebi : {"5", "6"}) {
    const std::string rule = with_steps(
        std::string("- {step: 1, ue: MODIFY EPS BEARER CONTEXT ACCEPT, purpose: 1, todo: more, contents: {ebi: ") +
        ebi + "}}");
    const Judged judged = judge(s1_capture(conforming("10.7.2")), {.cases = "x", .rule = rule});
    CHECK(judged.verdict == Verdict::inconclusive);
    CHECK(judged.results.at(0).purposes_passed == 0);
  }
}

TEST_CASE("text from outside is made safe to print") {
  CHECK(printable("caf\xc3\xa9 \x1b[2J\xff\xc2\x9b\xe2\x80\xae\n") ==
        "caf\xc3\xa9 \\x1b[2J\\xff\\xc2\\x9b\\xe2\\x80\\xae\\x0a");  // NOLINT(misc-misleading-bidirectional)
  CHECK(decode_text("caf\xe9\r\nx\r") == "caf\xc3\xa9\nx\n");
  CHECK(parse_duration("1.5 min") == 90s);
  CHECK_FALSE(parse_duration("-1"));
  CHECK_FALSE(parse_duration("nan"));
}

}  // namespace nasverdict::test

#include "pipeline/options.h"

#include <dlfcn.h>
#include <fmt/format.h>
#include <link.h>

#include "core/text.h"
#include "pipeline/accepted_departures.h"
#include "pipeline/built_in_rules.h"
#include "security/key_file.h"

namespace nasverdict {
namespace {

namespace fs = std::filesystem;

/// The folder of the program or plugin that this code is part of.
fs::path own_folder() {
  Dl_info info{};
  link_map* object = nullptr;
  dladdr1(reinterpret_cast<void*>(&own_folder), &info, reinterpret_cast<void**>(&object), RTLD_DL_LINKMAP);
  std::error_code ignored;
  return fs::canonical(object && object->l_name[0] != '\0' ? object->l_name : "/proc/self/exe", ignored).parent_path();
}

std::vector<std::string> split_lists(const std::vector<std::string>& lists) {
  std::vector<std::string> items;
  for (const std::string& list : lists) {
    for (std::string& item : split(list, ',')) {
      if (!item.empty()) items.push_back(std::move(item));
    }
  }
  return items;
}

}  // namespace

std::optional<fs::path> find_resource(const fs::path& built, const fs::path& installed) {
  // The prefix is one level above bin, five above a personal plugin folder and six above the system's.
  const fs::path here = own_folder();
  for (const fs::path& candidate : {here / built, here / ".." / installed, here / "../../../../.." / installed,
                                    here / "../../../../../.." / installed}) {
    std::error_code error;
    fs::path found = fs::canonical(candidate, error);
    if (!error) return found;
  }
  return std::nullopt;
}

rules::Catalog load_catalog(const std::vector<std::string>& rule_paths) {
  rules::Catalog catalog;
  if (const auto folder = find_resource("nasverdict-rules", "share/nasverdict/rules")) {
    catalog.load_shipped(*folder);
  } else {
    for (const auto& [name, text] : built_in_rules()) catalog.add_shipped(text, std::string(name));
  }
  std::vector<std::string> own;
  for (const std::string& path : rule_paths) {
    const std::vector<std::string> ids = catalog.load(path);
    own.insert(own.end(), ids.begin(), ids.end());
  }
  for (const std::string& id : own) catalog.check(id);
  return catalog;
}

void watch_wireshark_fields(const rules::WiresharkFields& fields, const radio::RrcProvider& rrc) {
  for (size_t i = 0; i < fields.size(); ++i) {
    const std::string& name = fields[i].key;
    if (rrc().watch(name, static_cast<uint16_t>(i))) continue;
    fields[i].fail(
        fmt::format("this Wireshark has no numeric field '{}'{}", name, nearest_hint(name, rrc().field_names())));
  }
}

Setup make_decoding_setup(const Options& options, radio::RrcProvider rrc) {
  Setup setup;
  setup.rrc = std::move(rrc);
  setup.quiet_ues = options.quiet_ues;
  if (!options.key_file.empty()) setup.keys = security::read_key_file(options.key_file);
  for (const std::string& link : split_lists(options.links)) transport::add_override(setup.links, link);
  return setup;
}

Setup make_setup(const Options& options, radio::RrcProvider rrc) {
  engine::Policy policy{options.judge != "network", options.judge != "ue"};
  // Only monitors judge the network.
  const bool monitors = options.monitors || policy.judges_network;
  rules::Selection selection{split_lists(options.cases), monitors, split_lists(options.disabled), {}};
  for (const std::string& setting : split_lists(options.settings)) rules::add_setting(selection.settings, setting);
  const rules::Catalog catalog = load_catalog(options.rule_paths);
  rules::RuleSet rules = catalog.select(selection);
  // The file may name a monitor that is switched off this time.
  if (!options.accept_file.empty()) policy.accepted = read_accepted_departures(options.accept_file, catalog.select({}));
  Setup setup = make_decoding_setup(options, std::move(rrc));
  setup.rules = std::move(rules);
  if (!options.actions_file.empty()) setup.actions = read_actions(options.actions_file, setup.rules);
  setup.policy = std::move(policy);
  watch_wireshark_fields(setup.rules.wireshark_fields, setup.rrc);
  return setup;
}

}  // namespace nasverdict

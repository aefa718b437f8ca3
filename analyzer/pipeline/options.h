// From what the user asked for, on the command line or in Wireshark's preferences, to a Setup.
#pragma once

#include <filesystem>

#include "pipeline/analyzer.h"

namespace nasverdict {

struct Options {
  std::vector<std::string> cases;  ///< An entry may be a comma list, here and in `disabled` and `settings`.
  bool monitors = false;
  std::vector<std::string> disabled;
  std::vector<std::string> settings;
  std::vector<std::string> rule_paths;
  std::string key_file;
  std::vector<std::string> links;
  size_t quiet_ues = limits::quiet_ues;
  std::string judge = "ue";  ///< Whose failures decide the verdict: "ue", "network" or "both".
  std::string accept_file{};
  std::string actions_file{};
};

/// A file of this build or installation: `built` is relative to the folder of the running program or plugin,
/// and `installed` to its prefix.
std::optional<std::filesystem::path> find_resource(const std::filesystem::path& built,
                                                   const std::filesystem::path& installed);

// All below throw Error.

/// The shipped rules, with the user's on top. The user's are checked whether or not they will be used.
rules::Catalog load_catalog(const std::vector<std::string>& rule_paths);
/// Makes the decoder report the RRC fields that rules name as Wireshark does.
void watch_wireshark_fields(const rules::WiresharkFields& fields, const radio::RrcProvider& rrc);

/// For listing messages: no rules.
Setup make_decoding_setup(const Options& options, radio::RrcProvider rrc);
Setup make_setup(const Options& options, radio::RrcProvider rrc);

}  // namespace nasverdict

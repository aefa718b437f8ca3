// A test case as it comes out of a word processor when pasted: headings, and tables whose cells each follow
// a tab.
#pragma once

#include <string>
#include <vector>

namespace nasverdict::importer {

struct SpecStep {
  std::string label;
  std::string procedure;
  std::string direction;
  std::string message;
  std::string purposes;
  std::string verdict;
};

struct SpecContents {
  std::string heading;
  std::string derivation;
  std::vector<std::pair<std::string, std::string>> rows;  ///< An IE, with its indentation, and its value.
};

struct SpecCase {
  std::string id;
  std::string title;
  std::string like;  ///< The case to which the text refers, if it has no step table of its own.
  std::vector<std::pair<std::string, std::string>> purposes;
  std::vector<std::vector<SpecStep>> tables;  ///< The main behaviour, then any parallel ones.
  std::vector<SpecContents> contents;
};

/// Throws Error if the text has no number, or neither a step table nor a reference to another case's.
SpecCase parse_spec_text(std::string_view text, const std::string& file_name);

/// With each run of white space as one space.
std::string one_line(std::string_view text);

}  // namespace nasverdict::importer

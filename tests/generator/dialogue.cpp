// Reads the text of dialogues: runs, named sequences, and the edits that make one run from another.
#include "generator/dialogue.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <sstream>
#include <utility>

#include "core/text.h"
#include "core/text_file.h"
#include "generator/dialogue_line.h"
#include "generator/ngap.h"
#include "generator/radio_taps.h"
#include "generator/s1_tap.h"

namespace nasverdict::generator {
namespace {

namespace fs = std::filesystem;
using Lines = std::vector<Line>;

constexpr size_t max_dialogue_file = 1 << 20;
constexpr int max_sequence_depth = 8;

/// The build folder has a link to the rules in the source tree, and the dialogues are found from there.
fs::path dialogue_folder() {
  return fs::canonical(fs::canonical("/proc/self/exe").parent_path() / "nasverdict-rules").parent_path() /
         "tests/dialogues";
}

Line parse_line(std::string_view text, const std::string& place) {
  Line line{place, {}, {}, {}, {}};
  std::istringstream stream{std::string(text)};
  for (std::string word; stream >> word;) {
    const size_t equals = word.find('=');
    if (word.ends_with(':') && line.label.empty() && line.words.empty()) {
      line.label = word.substr(0, word.size() - 1);
    } else if (word.starts_with('+')) {
      line.delay = parse_duration(word.substr(1));
      if (!line.delay) line.fail(fmt::format("'{}' is no time", word));
    } else if (equals != std::string::npos) {
      line.values[word.substr(0, equals)] = word.substr(equals + 1);
    } else {
      line.words.push_back(word);
    }
  }
  return line;
}

/// The lines that have this label, or come from a sequence that was called under it.
std::pair<Lines::iterator, Lines::iterator> labelled(Lines& lines, const std::string& label, const Line& asking) {
  const auto has_it = [&](const Line& line) { return line.label == label || line.label.starts_with(label + "."); };
  const auto first = std::find_if(lines.begin(), lines.end(), has_it);
  if (first == lines.end()) asking.fail(fmt::format("no line has the label '{}'", label));
  return {first, std::find_if_not(first, lines.end(), has_it)};
}

void change(Line& line, const Line& changes) {
  for (const auto& [name, value] : changes.values) line.values[name] = value;
  if (changes.delay) line.delay = changes.delay;
}

/// A line as it was written: `edit` is "after" in "after 5: ...", and empty for a plain line.
struct Written {
  std::string edit;
  std::string target;
  Line line;
};

bool is_option(const Written& written) { return !written.line.words.empty() && written.line.words[0] == "with"; }

struct WrittenRun {
  Dialogue dialogue;
  std::vector<Written> lines;
};

class DialogueReader {
 public:
  void read(std::string_view text, const std::string& name) {
    std::istringstream stream{std::string(text)};
    size_t number = 0;
    for (std::string row; std::getline(stream, row);) {
      const std::string place = fmt::format("{}:{}", name, ++number);
      const std::string_view content = trimmed(std::string_view(row).substr(0, row.find('#')));
      if (!content.empty()) read_row(content, place);
    }
  }

  void read_file(const fs::path& file) { read(read_text_file(file, max_dialogue_file), file.string()); }

  std::vector<Dialogue> finish(uint32_t subscriber) {
    std::vector<Dialogue> dialogues;
    Lines base;
    for (WrittenRun& run : runs_) {
      const auto first = std::ranges::find_if_not(run.lines, is_option);
      const bool is_edited = first == run.lines.end() || !first->edit.empty();
      Lines lines = is_edited ? base : Lines{};
      Lines options = options_;
      apply(run.lines, lines, options);
      if (!is_edited) {
        apply(edits_of_all_, lines, options);
        base = lines;
      }
      Dialogue& dialogue = dialogues.emplace_back(run.dialogue);
      dialogue.script = Script(subscriber);
      for (Line& option : options) set_options(dialogue, option);
      append_lines(dialogue.script, std::move(lines), definitions_);
    }
    return dialogues;
  }

 private:
  void read_row(std::string_view row, const std::string& place) {
    const std::string first(row.substr(0, row.find(' ')));
    const std::string_view rest = trimmed(row.substr(first.size()));
    if (first == "run") return start_run(rest, place);
    if (first == "define") return define(parse_line(rest, place));
    if (first == "sequence") {
      sequence_ = rest;
      sequences_[sequence_].clear();
    } else if (row == "system 5gs") {
      definitions_ = {System::fivegs, definitions_.cells, {}};
      sequences_.clear();
      read_file(dialogue_folder() / "common-5gs.txt");
      sequence_.clear();
    } else if (first == "like") {
      read_file(fs::path(place).parent_path() / rest);
      sequence_.clear();
      in_run_ = false;
    } else if (first == "with" && !in_run_) {
      options_.push_back(parse_line(rest, place));
    } else if (!sequence_.empty()) {
      sequences_[sequence_].push_back(parse_line(row, place));
    } else {
      std::vector<Written>& lines = in_run_ ? runs_.back().lines : edits_of_all_;
      const std::array<std::string_view, 6> edits{"before", "after", "replace", "change", "drop", "until"};
      const size_t colon = std::min(rest.find(':'), rest.size());
      if (std::ranges::find(edits, first) == edits.end()) return lines.push_back({{}, {}, parse_line(row, place)});
      lines.push_back({first, std::string(rest.substr(0, colon)),
                       parse_line(rest.substr(std::min(colon + 1, rest.size())), place)});
    }
  }

  void start_run(std::string_view header, const std::string& place) {
    sequence_.clear();
    in_run_ = true;
    Dialogue& dialogue = runs_.emplace_back().dialogue;
    const size_t colon = header.rfind(':');
    dialogue.title = header.substr(0, colon);
    dialogue.place = place;
    if (colon == std::string_view::npos) return;
    const Line outcome = parse_line(header.substr(colon + 1), place);
    if (outcome.words.size() % 2 == 0) outcome.fail("write the outcome as in 'fail at 6 for 1,2'");
    Expectation& expected = dialogue.expected;
    expected.verdict = outcome.words[0];
    const std::map<std::string, std::string*> parts{
        {"at", &expected.step}, {"for", &expected.purposes}, {"by", &expected.rule}, {"frame", &expected.frame}};
    for (size_t i = 1; i < outcome.words.size(); i += 2) {
      if (!parts.contains(outcome.words[i])) outcome.fail(fmt::format("unknown word '{}'", outcome.words[i]));
      *parts.at(outcome.words[i]) = outcome.words[i + 1];
    }
  }

  void define(Line line) {
    if (line.words.size() != 2 || line.words[0] != "cell") {
      for (const auto& [name, value] : line.values) definitions_.contents[line.text(0)][name] = value;
      return;
    }
    Cell& cell = definitions_.cells[line.words[1]];
    if (std::optional<std::string> digits = line.take("plmn")) {
      // TS 24.008 10.5.1.3.
      const std::string d = *digits + "f";
      if (d.size() < 7) line.fail("write the PLMN as in 001-01");
      cell.plmn = static_cast<uint32_t>(big_endian(hex(std::string{d[1], d[0], d[6], d[2], d[5], d[4]})));
    }
    if (const auto tac = line.take("tac")) cell.tac = static_cast<uint16_t>(std::stoul(*tac));
    if (const auto identity = line.take("identity"))
      cell.identity = static_cast<uint32_t>(std::stoul(*identity, {}, 0));
  }

  static void set_options(Dialogue& dialogue, Line line) {
    Script& script = dialogue.script;
    if (const auto cases = line.take("case")) dialogue.cases = *cases;
    if (const auto settings = line.take("set")) dialogue.settings = *settings;
    if (const auto keys = line.take("keys")) dialogue.keys = *keys == "yes";
    if (const auto taps = line.take("taps")) dialogue.taps = split(*taps, ',');
    if (const auto algorithm = line.take("ciphering")) script.ciphering = static_cast<uint8_t>(std::stoul(*algorithm));
    if (const auto algorithm = line.take("integrity")) script.integrity = static_cast<uint8_t>(std::stoul(*algorithm));
    if (const auto usim = line.take("usim")) script.usim.test_algorithm = *usim == "xor";
    if (const auto narrowband = line.take("narrowband")) script.narrowband = *narrowband == "yes";
    if (!line.values.empty()) line.fail(fmt::format("unknown option '{}'", line.values.begin()->first));
  }

  /// A plain line goes in where the edit before it left off, or at the end.
  void apply(const std::vector<Written>& written, Lines& lines, Lines& options) const {
    auto at = lines.end();
    for (const Written& one : written) {
      const auto& [edit, target, line] = one;
      if (is_option(one)) {
        options.push_back(line);
        continue;
      }
      if (!edit.empty()) {
        const auto [first, last] = labelled(lines, target, line);
        if (edit == "change") {
          change(*first, line);
          at = last;
          continue;
        }
        at = edit == "before"  ? first
             : edit == "after" ? last
             : edit == "until" ? lines.erase(last, lines.end())
                               : lines.erase(first, last);
      }
      if (line.words.empty()) continue;
      Line added = line;
      if (edit == "replace" && added.label.empty()) added.label = target;
      const Lines expanded = expand(added, 0);
      at = lines.insert(at, expanded.begin(), expanded.end()) + std::ssize(expanded);
    }
  }

  Lines expand(Line call, int depth) const {
    if (call.words.empty()) call.fail("the line says nothing");
    if (depth > max_sequence_depth) call.fail("sequences call each other in a circle");
    const size_t times = std::stoul(call.take("times").value_or("1"));
    const auto sequence = sequences_.find(call.words[0]);
    const Lines once = sequence == sequences_.end() ? Lines{call} : instantiate(sequence->second, call, depth);
    Lines all;
    for (size_t i = 0; i < times; ++i) all.insert(all.end(), once.begin(), once.end());
    return all;
  }

  /// A call's "accept.guti=none" changes the line labelled "accept", and any other value the first line.
  Lines instantiate(const Lines& sequence, Line call, int depth) const {
    Lines lines;
    for (const Line& inner : sequence) {
      const Lines expanded = expand(inner, depth + 1);
      lines.insert(lines.end(), expanded.begin(), expanded.end());
    }
    if (lines.empty() || call.words.size() > 1) call.fail("a sequence needs lines, and its call takes no more words");
    for (const auto& [name, value] : std::exchange(call.values, {})) {
      const size_t dot = name.find('.');
      const bool is_aimed = dot != std::string::npos && !name.starts_with("esm.");
      Line& line = is_aimed ? *labelled(lines, name.substr(0, dot), call).first : lines.front();
      line.values[is_aimed ? name.substr(dot + 1) : name] = value;
    }
    change(lines.front(), call);
    for (Line& line : lines) {
      line.place = call.place;
      if (!call.label.empty()) line.label = line.label.empty() ? call.label : call.label + "." + line.label;
    }
    return lines;
  }

  Definitions definitions_;
  std::map<std::string, Lines> sequences_;
  Lines options_;
  std::vector<WrittenRun> runs_;
  std::vector<Written> edits_of_all_;
  std::string sequence_;  ///< The one that is being read.
  bool in_run_ = false;
};

DialogueReader common_reader() {
  static const DialogueReader common = [] {
    DialogueReader reader;
    reader.read_file(dialogue_folder() / "common.txt");
    return reader;
  }();
  return common;
}

}  // namespace

std::optional<std::string> Line::take(const std::string& name) {
  auto found = values.extract(name);
  return found ? std::optional(std::move(found.mapped())) : std::nullopt;
}

std::string Line::text(size_t first) const {
  return fmt::format("{}", fmt::join(std::span(words).subspan(first), " "));
}

std::vector<Dialogue> read_dialogues(const fs::path& file, uint32_t subscriber) {
  DialogueReader reader = common_reader();
  reader.read_file(dialogue_folder() / file);
  return reader.finish(subscriber);
}

Script script_of(std::string_view lines, uint32_t subscriber) {
  DialogueReader reader = common_reader();
  reader.read("run", "");
  reader.read(lines, "dialogue");
  return reader.finish(subscriber).front().script;
}

std::vector<fs::path> dialogue_files(const fs::path& folder) {
  std::vector<fs::path> files{fs::directory_iterator(dialogue_folder() / folder), {}};
  std::erase_if(files, [](const fs::path& file) { return file.extension() != ".txt"; });
  std::sort(files.begin(), files.end(), [](const fs::path& a, const fs::path& b) { return natural_less(a, b); });
  return files;
}

Capture record(const Script& script, std::string_view tap) {
  if (tap == "s1") return s1_capture(script);
  if (tap == "n2") return n2_capture(script);
  if (tap == "uu") return modem_log(script);
  if (tap == "mac") return mac_capture(script);
  if (tap == "nas") return nas_log(script);
  throw Error(fmt::format("unknown tap '{}'", tap));
}

}  // namespace nasverdict::generator

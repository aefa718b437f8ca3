#include "pipeline/actions.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "core/limits.h"
#include "core/text.h"
#include "core/text_file.h"

namespace nasverdict {
namespace {

std::vector<std::string> kinds_of_action(const rules::RuleSet& rules) {
  std::vector<std::string> kinds{"power-cycle", "switch-off", "switch-on", "manual-attach", "cell-change"};
  for (const auto& rule : rules.rules) {
    for (const rules::Step& step : rule->steps) {
      if (!step.action_kind.empty() && std::ranges::count(kinds, step.action_kind) == 0)
        kinds.push_back(step.action_kind);
    }
  }
  return kinds;
}

std::vector<std::string> words_of(std::string line) {
  std::ranges::replace_if(
      line, [](char c) { return c == '\t' || c == ','; }, ' ');
  std::vector<std::string> words = split(line.substr(0, line.find('#')), ' ');
  std::erase(words, "");
  return words;
}

/// The last word is the action, or the last two are "step" and a label. All before them is the time. Throws Error.
MarkedAction parse_action(std::vector<std::string> words, const std::vector<std::string>& kinds) {
  const bool names_step = words.size() >= 2 && lower_case(words[words.size() - 2]) == "step";
  MarkedAction action{names_step ? "step " + words.back() : lower_case(words.back())};
  words.resize(words.size() - (names_step ? 2 : 1));
  if (words.empty()) throw Error("a line has a time and then an action, as in '14:03:07 power-cycle'");
  if (!names_step && std::ranges::count(kinds, action.name) == 0) {
    throw Error(fmt::format("'{}' is not an action{}; give {} or step LABEL", action.name,
                            nearest_hint(action.name, kinds), fmt::join(kinds, ", ")));
  }

  const std::string time = fmt::format("{}", fmt::join(words, " "));
  if (words.size() == 2 && lower_case(words[0]) == "frame") {
    const int64_t number = parse_integer(words[1]).value_or(0);
    if (number < 1 || number > UINT32_MAX) throw Error(fmt::format("'{}' is not a frame number", words[1]));
    action.frame_number = static_cast<uint32_t>(number);
    return action;
  }
  action.time = Moment::parse(time);
  if (!action.time) throw Error(fmt::format("'{}' is not a time; {}, or 'frame 12'", time, Moment::advice));
  return action;
}

}  // namespace

std::vector<MarkedAction> read_actions(const std::string& path, const rules::RuleSet& rules) {
  const std::vector<std::string> kinds = kinds_of_action(rules);
  const std::vector<std::string> lines = split(read_text_file(path, limits::rule_file), '\n');
  std::vector<MarkedAction> actions;
  for (size_t i = 0; i < lines.size(); ++i) {
    const std::vector<std::string> words = words_of(lines[i]);
    try {
      if (!words.empty()) actions.push_back(parse_action(words, kinds));
    } catch (const Error& error) {
      throw Error(fmt::format("{}:{}: {}", path, i + 1, error.what()));
    }
  }
  return actions;
}

ActionSchedule::ActionSchedule(std::vector<MarkedAction> actions)
    : from_file_(std::move(actions)), empty_(from_file_.empty()) {}

void ActionSchedule::add_from(const capture::Frame& frame) {
  const std::scoped_lock lock(mutex_);
  from_comments_[frame.id] = frame.action.text();
  empty_ = false;
}

std::vector<ActionSchedule::Due> ActionSchedule::take_due(Stamp now, Time origin) {
  std::vector<Due> due;
  std::erase_if(from_file_, [&](const MarkedAction& action) {
    const Time time = action.time ? action.time->on_packet_clock(origin) : now.time;
    if (action.time ? time > now.time : action.frame_number != now.frame.number) return false;
    due.push_back({action.name, {now.frame, time}});
    return true;
  });
  std::ranges::stable_sort(due, {}, [](const Due& action) { return action.at.time; });

  const std::scoped_lock lock(mutex_);
  if (const auto comment = from_comments_.extract(now.frame)) due.push_back({comment.mapped(), now});
  empty_ = from_file_.empty() && from_comments_.empty();
  return due;
}

}  // namespace nasverdict

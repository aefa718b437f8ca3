// Turns the lines of a dialogue into the items of a script.
#include <fmt/format.h>

#include <utility>

#include "core/text.h"
#include "generator/dialogue_line.h"

namespace nasverdict::generator {
namespace {

std::vector<uint8_t> bearer_list(const std::string& text) {
  std::vector<uint8_t> bearers;
  if (text == "none") return bearers;
  for (const std::string& ebi : split(text, ',')) bearers.push_back(static_cast<uint8_t>(std::stoul(ebi)));
  return bearers;
}

Cause cause_named(const Line& line, const std::string& name) {
  const std::array<std::string_view, 6> names{"emergency", "highPriorityAccess", "mt-Access", "mo-Signalling",
                                              "mo-Data",   "delayTolerantAccess"};
  const auto* const found = std::ranges::find(names, name);
  if (found == names.end()) line.fail(fmt::format("unknown establishment cause '{}'", name));
  return static_cast<Cause>(found - names.begin());
}

class ScriptWriter {
 public:
  ScriptWriter(Script& script, const Definitions& definitions) : script_(script), definitions_(definitions) {
    memory_.cell = definitions.cells.at("A");
    script.tail = 2s;
  }

  void write(Line line) {
    if (line.delay) delay_ = delay_.value_or(0s) + *line.delay;
    const std::string& verb = line.words[0];
    if (verb == "ue" || verb == "network") {
      write_message(line);
    } else if (verb == "bearers") {
      add(Item::Kind::context, line).added = bearer_list(line.words.size() > 1 ? line.words[1] : "5");
    } else if (verb == "release") {
      write_release(line);
    } else if (verb == "page") {
      write_paging(line);
    } else if (verb == "handover") {
      add(line.text(1) == "x2" ? Item::Kind::x2_handover : Item::Kind::s1_handover, line);
    } else if (verb == "cell") {
      move_to(cell_named(line, definitions_, line.text(1)));
    } else if (verb == "forget") {
      memory_.guti = std::nullopt;
      memory_.registered_in = std::nullopt;
      memory_.tai_list.clear();
      memory_.ksi = 7;
    } else if (verb == "idle") {
      connected_ = false;
    } else if (verb != "wait") {
      line.fail(fmt::format("unknown line or sequence '{}'", verb));
    }
    if (!line.values.empty()) line.fail(fmt::format("'{}' has no meaning here", line.values.begin()->first));
  }

  /// A wait at the end is how long the capture runs on.
  void finish() { script_.tail = delay_.value_or(script_.tail); }

 private:
  Item& add(Item::Kind kind, Line& line) {
    Item& item = script_.wait(std::exchange(delay_, std::nullopt).value_or(20ms)).add(kind, line.label).items.back();
    item.cell = memory_.cell;
    item.missed = line.take("missed") == "yes";
    return item;
  }

  void move_to(const Cell& cell) {
    memory_.cell = cell;
    const auto is_here = [&](const Cell& listed) { return listed.plmn == cell.plmn && listed.tac == cell.tac; };
    if (registered_ && std::ranges::any_of(memory_.tai_list, is_here)) memory_.registered_in = cell;
  }

  void write_release(Line& line) {
    Item& item = add(Item::Kind::release, line);
    item.radio_lost = line.take("cause") == "radio-lost";
    if (const auto seconds = line.take("extended_wait"))
      item.extended_wait = static_cast<uint16_t>(std::stoul(*seconds));
    connected_ = false;
  }

  void write_paging(Line& line) {
    Item& item = add(Item::Kind::paging, line);
    const std::optional<std::string> identity = line.take("identity");
    item.paged_by_imsi = identity == "imsi";
    item.paged_for_cs = line.take("domain") == "cs";
    item.m_tmsi =
        m_tmsi_of(script_, identity && !item.paged_by_imsi ? guti_number(line, *identity) : memory_.assigned_guti);
  }

  void write_message(Line& line) {
    const bool uplink = line.words[0] == "ue";
    const bool paged = !script_.items.empty() && script_.items.back().kind == Item::Kind::paging;
    const auto defaults = definitions_.contents.find(line.text(0));
    if (defaults != definitions_.contents.end()) line.values.insert(defaults->second.begin(), defaults->second.end());

    const std::string via = line.take("via").value_or("transfer");
    const std::optional<std::string> bearers = line.take("bearers");
    const std::optional<std::string> cause = line.take("cause");
    Item& item = add(uplink && !connected_      ? Item::Kind::connect
                     : via == "context"         ? Item::Kind::context
                     : via == "reconfiguration" ? Item::Kind::reconfigure
                                                : Item::Kind::transfer,
                     line);
    item.undelivered = line.take("undelivered") == "yes";
    item.forged = line.take("forged") == "yes";
    if (const auto dcn = line.take("dcn")) item.dcn_id = static_cast<uint16_t>(std::stoul(*dcn, {}, 0));
    if (const auto amf = line.take("amf")) item.amf = static_cast<uint16_t>(std::stoul(*amf, {}, 0));
    if (memory_.guti) item.m_tmsi = m_tmsi_of(script_, *memory_.guti);

    const Nas& message = item.nas.emplace_back(compose(line, script_, definitions_, memory_));
    const bool wants_service = message.type == 0 || message.type == 0x4c || message.type == 0x4d;
    item.cause = cause            ? cause_named(line, *cause)
                 : !wants_service ? Cause::mo_signalling
                 : paged          ? Cause::mt_access
                                  : Cause::mo_data;
    const bool ends_bearer = message.type == (message.system == System::eps ? 0xcd : 0xd3);
    if (item.kind == Item::Kind::context || item.kind == Item::Kind::reconfigure)
      (ends_bearer ? item.released : item.added) = bearers ? bearer_list(*bearers) : Buffer{memory_.ebi};
    connected_ |= uplink;
    remember(message.type);
  }

  void remember(uint8_t type) {
    if (type == 0x5e) memory_.ksi = memory_.commanded_ksi;
    const bool acknowledges =
        type == 0x43 || (definitions_.system == System::eps ? type == 0x4a || type == 0x51 : type == 0x55);
    if (acknowledges && memory_.offered_guti) memory_.guti = memory_.assigned_guti = *memory_.offered_guti;
    if (type == 0x43 || type == 0x49) {
      memory_.registered_in = memory_.cell;
      registered_ = true;
    }
    if (type == 0x41 || type == 0x45) registered_ = false;
  }

  Script& script_;
  const Definitions& definitions_;
  Memory memory_;
  std::optional<Time> delay_;
  bool connected_ = false;
  bool registered_ = false;
};

}  // namespace

void append_lines(Script& script, std::vector<Line> lines, const Definitions& definitions) {
  ScriptWriter writer(script, definitions);
  for (Line& line : lines) writer.write(std::move(line));
  writer.finish();
}

}  // namespace nasverdict::generator

// Encodes the message of a dialogue's line. The order, identifiers and formats of the IEs come from the analyzer's
// table of messages, so that a line can hold any of them. The values are encoded here, and tshark checks the result.
#include <fmt/format.h>

#include "core/text.h"
#include "generator/dialogue_line.h"
#include "generator/nas_5gs.h"
#include "generator/ngap.h"
#include "nas/message_table.h"

namespace nasverdict::generator {
namespace {

using nas::Format;
using nas::Ie;

Buffer without_length(const Buffer& framed, size_t length_octets) {
  return Buffer{} + Bytes(framed).subspan(length_octets);
}

/// TS 24.008 10.5.1.4, without the length.
Buffer digit_identity(std::string_view digits, uint8_t type) {
  Buffer identity = imsi_identity(digits);
  identity.erase(identity.begin());
  identity[0] = static_cast<uint8_t>((identity[0] & 0xf8) | type);
  return identity;
}

class Composer {
 public:
  Composer(Line& line, const Script& script, const Definitions& definitions, Memory& memory)
      : line_(line), script_(script), definitions_(definitions), memory_(memory) {}

  Nas message() {
    Nas message;
    message.direction = line_.words[0] == "ue" ? up : down;
    message.label = line_.label;
    message.system = definitions_.system;
    if (const auto header = line_.take("header")) message.header = static_cast<uint8_t>(integer(*header));
    message.bad_mac = line_.take("mac") == "bad";
    message.count_step = std::stoi(line_.take("count").value_or("0"));
    if (const auto whole = line_.take("octets")) {
      message.type = Item::raw_type;
      message.parts = {{"octets", octets(*whole)}};
      return message;
    }

    const nas::MessageSpec& spec = find_spec(message.direction);
    message.type = spec.type.value_or(0);
    if (is_session_management(spec.id)) read_session_header(message);
    if (message.type == 0) {
      const std::optional<std::string> ksi = line_.take("ksi");
      message.parts = {{"ksi", ksi ? number(integer(*ksi), 1) : Buffer{}}};
      return message;
    }
    bool in_high_half = false;
    for (const nas::IeSpec& ie : spec.ies) add_ie(message, ie, in_high_half);
    if (const auto more = line_.take("append")) message.parts.emplace_back("append", octets(*more));
    if (in_5gs()) finish_5gs(message);
    return message;
  }

 private:
  bool in_5gs() const { return definitions_.system == System::fivegs; }
  Buffer tac_octets(const Cell& cell) const { return number(cell.tac, in_5gs() ? 3 : 2); }
  Buffer area_octets(const Cell& cell) const { return number(cell.plmn, 3) + tac_octets(cell); }

  void finish_5gs(Nas& message) {
    if (const auto more = line_.take("transport")) message.parts.emplace_back("transport", octets(*more));
    if (line_.take("method") == "eap") message.parts.emplace_back("eap", Buffer{});
    if (message.has("eap") || (message.has("eap_message") && !message["eap_message"].empty()))
      std::erase_if(message.parts, [](const auto& part) { return part.first == "challenge" || part.first == "res"; });
    if (message.type != 0x41 && message.type != 0x4c) return;

    // TS 24.501 4.4.6.
    memory_.initial_message = message.encode();
    if (line_.take("exposed") == "yes") return;
    constexpr std::array<std::string_view, 4> cleartext{"registration_type", "nas_key_set_identifier",
                                                        "mobile_identity_5gs", "ue_security_capability"};
    const size_t hidden = std::erase_if(message.parts, [&](const auto& part) {
      return !part.second.empty() && std::ranges::count(cleartext, part.first) == 0;
    });
    if (hidden != 0 && memory_.ksi != 7)
      message.parts.emplace_back("container", hex("71") + lv_e(memory_.initial_message));
  }

  const nas::MessageSpec& find_spec(Direction direction) const {
    for (const nas::MessageSpec& spec : nas::all_messages()) {
      if (spec.name() == line_.text(1) && spec.sent_in(direction) && is_5gs(spec.id) == in_5gs()) return spec;
    }
    line_.fail(fmt::format("the {} has no message '{}'", line_.words[0], line_.text(1)));
  }

  void read_session_header(Nas& message) {
    const std::string ebi = line_.take(in_5gs() ? "session" : "ebi").value_or("0");
    const std::string pti = line_.take("pti").value_or("0");
    message.ebi = ebi == "last" ? memory_.ebi : static_cast<uint8_t>(integer(ebi));
    message.pti = pti == "new" ? ++memory_.pti : pti == "last" ? memory_.pti : static_cast<uint8_t>(integer(pti));
    if ((message.direction == down || in_5gs()) && message.ebi != 0) memory_.ebi = message.ebi;
    if (message.direction == up && message.pti != 0) memory_.pti = message.pti;
  }

  void add_ie(Nas& message, const nas::IeSpec& spec, bool& in_high_half) {
    const std::string_view name = nas::name_of(spec.ie);
    const std::string text = line_.take(spec.ie == Ie::esm_message_container ? "esm" : std::string(name))
                                 .value_or(spec.ie == Ie::spare ? "0" : "none");
    // The player fills these in, since they depend on the keys and on the script's algorithms.
    const std::map<Ie, std::string_view> played{{Ie::rand, "challenge"},
                                                {Ie::autn, "autn"},
                                                {Ie::res, "res"},
                                                {Ie::selected_nas_security_algorithms, "algorithms"}};
    const std::optional<Buffer> value = text == "none" ? std::nullopt : encode(spec, text, message);
    if (!value && spec.mandatory() && !played.contains(spec.ie)) line_.fail(fmt::format("'{}' needs a value", name));

    if (spec.format == Format::v_half && std::exchange(in_high_half, !in_high_half)) {
      message.parts.back().second[0] |= static_cast<uint8_t>(value.value_or(Buffer(1)).at(0) << 4);
      return;
    }
    message.parts.emplace_back(played.contains(spec.ie) ? played.at(spec.ie) : name,
                               value ? framed(spec, *value) : Buffer{});
  }

  static Buffer framed(const nas::IeSpec& spec, const Buffer& value) {
    if (spec.format == Format::tv_half) return number(spec.iei | value.at(0), 1);
    const Buffer iei = spec.mandatory() ? Buffer{} : number(spec.iei, 1);
    if (spec.format == Format::lv || spec.format == Format::tlv) return iei + lv(value);
    return iei + (spec.format == Format::lv_e || spec.format == Format::tlv_e ? lv_e(value) : value);
  }

  /// Null if the UE holds no such value.
  std::optional<Buffer> encode(const nas::IeSpec& spec, const std::string& text, const Nas& message) {
    if (text.starts_with('x') && spec.ie != Ie::apn) return octets(text);
    const std::string_view name = nas::name_of(spec.ie);
    if (spec.ie == Ie::esm_message_container) return contained(text);
    if (spec.ie == Ie::nas_key_set_identifier) return number(key_set(text, message.type), 1);
    if (spec.ie == Ie::nas_message_container && text == "initial") return memory_.initial_message;
    if (name.starts_with("tai_list") || name.starts_with("forbidden_tais"))
      return area_list(text, name.starts_with("tai_list"));
    if (spec.ie == Ie::equivalent_plmns) return plmn_list(text);
    if (spec.ie == Ie::eps_bearer_context_status || spec.ie == Ie::pdu_session_status) return bearer_mask(text);
    if (spec.ie == Ie::apn || spec.ie == Ie::dnn) return without_length(apn(text), 1);
    if (name.starts_with("last_visited_registered_tai") || name.ends_with("location_area_identification")) {
      const std::optional<Cell> area = text == "held" ? memory_.registered_in : cell(text);
      return area ? std::optional(area_octets(*area)) : std::nullopt;
    }
    if (name.ends_with("_value")) return timer(spec.ie, text);
    if (parse_integer(text)) return number(integer(text), std::max<size_t>(spec.size, 1));
    return in_5gs() ? identity_5gs(spec.ie, text) : identity(spec.ie, text);
  }

  /// The values that begin with "esm." belong to the message in the container.
  Buffer contained(std::string name) {
    std::ranges::replace(name, '_', ' ');
    Line inner{line_.place, {}, {line_.words[0], name}, {}, {}};
    const auto defaults = definitions_.contents.find(inner.text(0));
    if (defaults != definitions_.contents.end()) inner.values = defaults->second;
    inner.take("via");
    for (const auto& [key, value] : std::map(line_.values)) {
      if (key.starts_with("esm.")) inner.values[key.substr(4)] = line_.take(key).value_or("");
    }
    const Nas message = Composer(inner, script_, definitions_, memory_).message();
    if (!inner.values.empty()) line_.fail(fmt::format("{} has no '{}'", name, inner.values.begin()->first));
    return message.encode();
  }

  uint8_t key_set(const std::string& text, uint8_t type) {
    const auto ksi = static_cast<uint8_t>(text == "held"        ? memory_.ksi
                                          : text == "new"       ? (memory_.challenge_ksi + 1U) % 7
                                          : text == "challenge" ? memory_.challenge_ksi
                                                                : integer(text));
    if (type == (in_5gs() ? 0x56 : 0x52)) memory_.challenge_ksi = ksi;
    if (type == 0x5d) memory_.commanded_ksi = ksi;
    return ksi;
  }

  uint32_t guti_named(const std::string& text) const {
    const uint32_t next = memory_.gutis.empty() ? 1 : memory_.gutis.rbegin()->first + 1;
    return text == "held" ? memory_.guti.value_or(0) : text == "new" ? next : guti_number(line_, text);
  }

  /// TS 24.501 9.11.3.4.
  Buffer identity_5gs(Ie ie, const std::string& text) {
    if (text == "suci" || (text == "held" && !memory_.guti)) return without_length(fivegs::suci(script_.imsi), 2);
    if (text == "imei") return digit_identity("001001000000010", 3);
    if (text == "imeisv") return digit_identity("0010010000000101", 5);
    if (text == "s-tmsi") return without_length(fivegs::s_tmsi(m_tmsi_of(script_, guti_named("held"))), 2);
    const uint32_t guti = guti_named(text);
    if (ie == Ie::guti_5gs) memory_.offered_guti = guti;
    return hex("f2") + number(memory_.gutis.emplace(guti, memory_.cell.plmn).first->second, 3) + hex("ca") +
           number(amf_set_and_pointer, 2) + number(m_tmsi_of(script_, guti), 4);
  }

  Buffer identity(Ie ie, const std::string& text) {
    const bool is_eps =
        ie == Ie::guti || ie == Ie::old_guti || ie == Ie::additional_guti || ie == Ie::eps_mobile_identity;
    if (text == "imsi" || (text == "held" && !memory_.guti)) return digit_identity(script_.imsi, 1);
    if (text == "imei") return digit_identity("001001000000010", is_eps ? 3 : 2);
    if (text == "imeisv") return digit_identity("0010010000000101", 3);
    const uint32_t guti = guti_named(text);
    const Buffer m_tmsi = number(m_tmsi_of(script_, guti), 4);
    if (!is_eps) return hex("f4") + m_tmsi;
    if (ie == Ie::guti) memory_.offered_guti = guti;
    return hex("f6") + number(memory_.gutis.emplace(guti, memory_.cell.plmn).first->second, 3) + hex("8001 2a") +
           m_tmsi;
  }

  /// TS 24.301 9.9.3.33: one partial list, of TACs if they share a PLMN and else of whole TAIs.
  Buffer area_list(const std::string& text, bool is_assigned) {
    std::vector<Cell> cells;
    for (const std::string& name : split(text, ',')) cells.push_back(cell(name));
    const bool one_plmn = std::ranges::all_of(cells, [&](const Cell& c) { return c.plmn == cells[0].plmn; });
    Buffer list = number((one_plmn ? 0 : 0x40) + cells.size() - 1, 1) + number(cells[0].plmn, one_plmn ? 3 : 0);
    for (const Cell& listed : cells) list = list + (one_plmn ? tac_octets(listed) : area_octets(listed));
    if (is_assigned) memory_.tai_list = cells;
    return list;
  }

  Buffer plmn_list(const std::string& text) const {
    Buffer list;
    for (const std::string& name : split(text, ',')) list = list + number(cell(name).plmn, 3);
    return list;
  }

  Buffer bearer_mask(const std::string& text) const {
    Buffer mask(2);
    for (const std::string& ebi : split(text, ','))
      mask.at(integer(ebi) / 8) |= static_cast<uint8_t>(1 << integer(ebi) % 8);
    return mask;
  }

  /// TS 24.008 10.5.7.3, 10.5.7.4 and 10.5.7.4a.
  Buffer timer(Ie ie, const std::string& text) const {
    if (text == "deactivated") return hex("e0");
    const bool is_timer_3 = ie == Ie::t3412_extended_value || ie == Ie::t3396_value || ie == Ie::t3447_value ||
                            ie == Ie::back_off_timer_value || ie == Ie::lower_bound_timer_value ||
                            ie == Ie::t3512_value;
    const std::vector<Time> units =
        is_timer_3 ? std::vector<Time>{10min, 1h, 10h, 2s, 30s, 1min} : std::vector<Time>{2s, 1min, 6min};
    const std::optional<Time> time = parse_duration(text);
    for (size_t unit = 0; time && unit < units.size(); ++unit) {
      if (*time % units[unit] == 0s && *time / units[unit] < 32)
        return number(unit << 5 | static_cast<size_t>(*time / units[unit]), 1);
    }
    line_.fail(fmt::format("the timer cannot hold '{}'", text));
  }

  Cell cell(const std::string& name) const {
    return name == "here" ? memory_.cell : cell_named(line_, definitions_, name);
  }

  uint64_t integer(const std::string& text) const {
    const std::optional<int64_t> value = parse_integer(text);
    if (!value) line_.fail(fmt::format("'{}' is no number", text));
    return static_cast<uint64_t>(*value);
  }

  Buffer octets(const std::string& text) const {
    const std::optional<Buffer> value = text.starts_with('x') ? parse_hex(text.substr(1)) : std::nullopt;
    if (!value) line_.fail(fmt::format("'{}' is not an x with hexadecimal octets behind it", text));
    return *value;
  }

  Line& line_;
  const Script& script_;
  const Definitions& definitions_;
  Memory& memory_;
};

}  // namespace

uint32_t m_tmsi_of(const Script& script, uint32_t guti) { return script.m_tmsi + ((guti - 1) << 24); }

uint32_t guti_number(const Line& line, std::string_view name) {
  const std::optional<int64_t> guti = name.starts_with("GUTI-") ? parse_integer(name.substr(5)) : std::nullopt;
  if (!guti) line.fail(fmt::format("'{}' is no value that this line can take", name));
  return static_cast<uint32_t>(*guti);
}

const Cell& cell_named(const Line& line, const Definitions& definitions, const std::string& name) {
  if (!definitions.cells.contains(name)) line.fail(fmt::format("unknown cell '{}'", name));
  return definitions.cells.at(name);
}

Nas compose(Line& line, const Script& script, const Definitions& definitions, Memory& memory) {
  return Composer(line, script, definitions, memory).message();
}

}  // namespace nasverdict::generator

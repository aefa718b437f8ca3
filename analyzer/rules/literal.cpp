#include "rules/literal.h"

#include <arpa/inet.h>
#include <fmt/format.h>

#include "core/text.h"

namespace nasverdict::rules {
namespace {

bool is_digits(std::string_view text) {
  return !text.empty() && text.find_first_not_of("0123456789") == std::string_view::npos;
}

std::optional<int64_t> parse(std::string text, const ValueFormat& format) {
  switch (format.type) {
    case ValueType::number:
      return parse_integer(text);
    case ValueType::flag:
      return text == "true" || text == "false" ? std::optional(text == "true") : std::nullopt;
    case ValueType::name: {
      const auto found =
          std::find_if(format.names.begin(), format.names.end(), [&](auto name) { return lower_case(name) == text; });
      return found == format.names.end() ? std::nullopt : std::optional(found - format.names.begin());
    }
    case ValueType::duration: {
      const std::optional<Time> time = text == "deactivated" ? forever : parse_duration(text);
      return time ? std::optional(time->count()) : std::nullopt;
    }
    case ValueType::set: {
      const int64_t ebi = parse_integer(text).value_or(-1);
      return ebi >= 0 && ebi < 16 ? std::optional(int64_t{1} << ebi) : std::nullopt;
    }
    case ValueType::apn:
      return apn_key(text);
    case ValueType::digits:
      return is_digits(text) ? std::optional(static_cast<int64_t>(hash_of(as_bytes(text)))) : std::nullopt;
    case ValueType::plmn:
      std::erase(text, '-');
      return is_digits(text) && (text.size() == 5 || text.size() == 6) ? std::optional(plmn_from_digits(text))
                                                                       : std::nullopt;
    case ValueType::ipv4: {
      in_addr address{};
      return inet_pton(AF_INET, text.c_str(), &address) == 1 ? std::optional(ntohl(address.s_addr)) : std::nullopt;
    }
    case ValueType::octets: {
      std::erase(text, ' ');
      const std::optional<Buffer> octets = parse_hex(text.starts_with("0x") ? text.substr(2) : text);
      return octets && !octets->empty() ? std::optional(static_cast<int64_t>(hash_of(*octets))) : std::nullopt;
    }
  }
  return std::nullopt;
}

}  // namespace

int64_t parse_literal(std::string_view text, const ValueFormat& format, const Node& where) {
  if (text.empty()) where.fail("the value is missing; if it starts with #, YAML has taken it for a comment");
  if (const std::optional<int64_t> value = parse(lower_case(text), format)) return *value;

  // In the order of ValueType.
  constexpr std::array kinds{"a number", "true or false", "a known name", "a time",          "an EBI from 0 to 15",
                             "an APN",   "digits",        "MCC-MNC",      "an IPv4 address", "hexadecimal octets"};
  std::vector<std::string> names(format.names.begin(), format.names.end());
  if (names.empty() && std::isalpha(static_cast<unsigned char>(text[0])) != 0) names = {"present", "absent", "known"};
  where.fail(fmt::format("'{}' is not {}{}", text, kinds[static_cast<size_t>(format.type)], nearest_hint(text, names)));
}

}  // namespace nasverdict::rules

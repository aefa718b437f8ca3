#include "rules/field.h"

#include <fmt/format.h>

#include "core/text.h"

namespace nasverdict::rules {
namespace {

template <typename Visitor>
void for_each_ie(const MessageSet& messages, Visitor visit) {
  std::bitset<nas::ie_count> done;
  done.set(static_cast<size_t>(nas::Ie::spare));
  for (const nas::MessageSpec& spec : nas::all_messages()) {
    const auto chosen = [&](Direction d) { return spec.sent_in(d) && messages[message_key(spec.id, d)]; };
    if (!chosen(Direction::uplink) && !chosen(Direction::downlink)) continue;
    for (const nas::IeSpec& ie : spec.ies) {
      if (!done[static_cast<size_t>(ie.ie)]) visit(ie.ie);
      done.set(static_cast<size_t>(ie.ie));
    }
  }
}

const nas::Part* find_part(std::span<const nas::Part> parts, std::string_view name) {
  const auto found = std::find_if(parts.begin(), parts.end(), [&](const nas::Part& part) { return part.name == name; });
  return found == parts.end() ? nullptr : &*found;
}

std::optional<Field> find_in_ie(nas::Ie ie, std::string_view name, const std::vector<std::string>& path) {
  const nas::Codec& codec = nas::codec_of(ie);
  if (path.size() == 1) return Field(std::string(name), ie, codec.whole);
  if (const nas::Part* part = path.size() == 2 ? find_part(codec.parts, path[1]) : nullptr)
    return Field(std::string(name), ie, *part);
  if (path.size() != 3 || !codec.item || !path[1].starts_with(codec.item_name)) return std::nullopt;
  const int64_t item = parse_integer(path[1].substr(codec.item_name.size())).value_or(0);
  const nas::Part* part = find_part(codec.item_parts, path[2]);
  if (!part || item < 1 || item > static_cast<int64_t>(nas::max_items)) return std::nullopt;
  return Field(std::string(name), ie, *part, static_cast<uint8_t>(item));
}

}  // namespace

Value Field::read_part(const ue::Event& event) const {
  return read_ie(event, ie_, [&](Bytes whole) {
    const std::optional<Bytes> octets = item_ == 0 ? whole : nas::codec_of(ie_).item(whole, item_ - size_t{1});
    return octets ? part_->read(*octets) : Value::absent();
  });
}

std::optional<Value> Field::fixed_in(const nas::MessageSpec& message) const {
  if (context_) return context_->fixed_in ? context_->fixed_in(message) : std::nullopt;
  const auto is_it = [&](const nas::IeSpec& spec) { return spec.ie == ie_; };
  return part_ && std::none_of(message.ies.begin(), message.ies.end(), is_it) ? std::optional(Value::absent())
                                                                              : std::nullopt;
}

Value Field::read_extra(const ue::Event& event) const {
  if (event.lower->visible_layer != VisibleLayer::rrc) return Value::unknown();
  for (const ExtraField& field : event.lower->extra_fields) {
    if (field.index == extra_index_) return Value::of(field.number);
  }
  return Value::absent();
}

std::string normal_field_name(std::string_view name) {
  std::string normal = lower_case(trimmed(name));
  std::replace_if(
      normal.begin(), normal.end(), [](char c) { return c == ' ' || c == '-'; }, '_');
  return normal;
}

std::optional<Field> find_field(std::string_view name, const MessageSet& messages) {
  for (const ContextField& field : context_fields()) {
    if (field.name == name) return Field(field);
  }
  const std::vector<std::string> path = split(name, '.');
  std::optional<Field> found;
  for_each_ie(messages, [&](nas::Ie ie) {
    if (nas::name_of(ie) == path[0]) found = find_in_ie(ie, name, path);
  });
  return found;
}

std::vector<Field> ie_fields_of(const MessageSet& messages) {
  std::vector<Field> fields;
  for_each_ie(messages, [&](nas::Ie ie) {
    const nas::Codec& codec = nas::codec_of(ie);
    const std::string_view name = nas::name_of(ie);
    fields.emplace_back(std::string(name), ie, codec.whole);
    for (const nas::Part& part : codec.parts) fields.emplace_back(fmt::format("{}.{}", name, part.name), ie, part);
    for (const nas::Part& part : codec.item_parts)
      fields.emplace_back(fmt::format("{}.{}1.{}", name, codec.item_name, part.name), ie, part, 1);
  });
  return fields;
}

}  // namespace nasverdict::rules

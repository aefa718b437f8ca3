// All that a rule can ask about a message, resolved from its name once, when the rule is compiled.
#pragma once

#include "rules/messages.h"
#include "ue/event.h"

namespace nasverdict::rules {

struct ContextField {
  std::string_view name;
  ValueFormat format;
  std::string_view about;
  Value (*read)(const ue::Event&);
  std::optional<Value> (*fixed_in)(const nas::MessageSpec&) = nullptr;
};

/// The fields that are not IEs: headers, security, the layer below, and what is known of the UE.
std::span<const ContextField> context_fields();

/// A moment that the UE's state remembers. A monitor's first step can be timed from it, so that no run has to stay open
/// for every UE in case that step ever comes.
struct Moment {
  std::string_view name;
  std::string_view about;
  std::optional<Stamp> (*read)(const ue::Event&);  ///< Null if there was none, or a loss since may hide a later one.
};
std::span<const Moment> moments();

/// `read` takes the IE's value octets.
template <typename Read>
Value read_ie(const ue::Event& event, nas::Ie ie, const Read& read) {
  const std::optional<Bytes> octets = event.nas ? event.nas->find(ie) : std::nullopt;
  if (!octets) return event.nas && event.nas->hides_ies() ? Value::unknown() : Value::absent();
  // A modem's plain copy of a SERVICE REQUEST has zeros in place of its contents.
  if (event.id == MessageId::service_request && !event.protection->header) return Value::unknown();
  return read(*octets);
}

class Field {
 public:
  Field() = default;
  explicit Field(const ContextField& context) : name(context.name), format(context.format), context_(&context) {}
  /// `item` counts from 1 in an IE that holds a list.
  Field(std::string field_name, nas::Ie ie, const nas::Part& part, uint8_t item = 0)
      : name(std::move(field_name)), format(part.format), part_(&part), ie_(ie), item_(item) {}
  /// An RRC field by its Wireshark name, which the decoder reports under `index`.
  Field(std::string field_name, uint16_t index) : name(std::move(field_name)), extra_index_(index) {}

  Value read(const ue::Event& event) const {
    if (context_) return context_->read(event);
    return part_ ? read_part(event) : read_extra(event);
  }
  /// The value that it has in every message of this type, if there is one.
  std::optional<Value> fixed_in(const nas::MessageSpec& message) const;
  /// Whether some taps cannot show it.
  bool is_lower_layer() const { return name.starts_with("rrc.") || name.starts_with("lte-rrc."); }

  std::string name;
  ValueFormat format;

 private:
  Value read_part(const ue::Event& event) const;
  Value read_extra(const ue::Event& event) const;

  const ContextField* context_ = nullptr;
  const nas::Part* part_ = nullptr;
  nas::Ie ie_{};
  uint8_t item_ = 0;
  uint16_t extra_index_ = 0;
};

/// "Linked EPS bearer identity" as "linked_eps_bearer_identity".
std::string normal_field_name(std::string_view name);

/// An IE field of any of these messages, or a context field.
std::optional<Field> find_field(std::string_view name, const MessageSet& messages);

/// The IE fields of these messages. Of a list, only the first item's are named.
std::vector<Field> ie_fields_of(const MessageSet& messages);

}  // namespace nasverdict::rules

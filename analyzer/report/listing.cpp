#include "report/listing.h"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "report/ie_tree.h"

namespace nasverdict::report {
namespace {

using Json = nlohmann::ordered_json;

const char* status_name(security::NasStatus status) {
  constexpr std::array names{"clear", "deciphered", "ciphered", "malformed"};
  return names[static_cast<size_t>(status)];
}

/// SERVICE REQUEST and EMM TRANSPORT have no type octet.
Json type_json(const nas::Message* message) {
  return message && message->spec().type ? Json(*message->spec().type) : Json();
}

class Listing final : public ue::MessageObserver {
 public:
  Listing(Write write, const Presenter& presenter, bool as_json, Imsi only)
      : write_(std::move(write)), say_(presenter), as_json_(as_json), only_(only) {}

  void on_lower_layer(const LowerLayerMessage& lower, ue::Identity ue) override {
    if (lower.name.empty() || !wanted(ue)) return;
    const char* layer = lower.source == CapturePoint::s1 ? "s1ap" : "rrc";
    std::vector<IeNode> fields;
    const auto add = [&](const char* name, const Value& value, ValueFormat format) {
      if (value.present() && (format.type != ValueType::set || value.number != 0))
        fields.push_back({name, value, format, {}});
    };
    add("establishment_cause", lower.establishment_cause, {ValueType::name, establishment_causes});
    add("extended_wait_time", lower.extended_wait_time, {ValueType::duration});
    add("drb_added", lower.drb_added, {ValueType::set});
    add("drb_released", lower.drb_released, {ValueType::set});
    add("drx_setup", lower.drx_config, {ValueType::flag});
    if (!as_json_) return write_line(lower, lower.direction, ue, layer, std::string(lower.name) + fields_text(fields));

    Json json = head(lower, lower.direction, ue, layer);
    json["status"] = lower.ciphered ? "ciphered" : "clear";
    json["message"] = lower.name;
    json["ies"] = fields_json(fields);
    write_(json.dump() + "\n");
  }

  void on_nas(const ue::NasRecord& record) override {
    if (record.is_copy || !wanted(record.ue)) return;
    if (as_json_) return write_(nas_json(record).dump() + "\n");
    const security::Protection& protection = record.protection;
    std::string text =
        protection.status == security::NasStatus::clear ? "" : fmt::format("[{}] ", status_name(protection.status));
    if (protection.inferred) text += "[inferred clear] ";
    if (protection.mac == security::MacCheck::bad) text += "[bad MAC] ";
    const auto describe = [&](const nas::Message& message) {
      return std::string(message.spec().name()) + fields_text(ie_tree(message, say_.mask));
    };
    if (record.contents) text += describe(record.contents->outer());
    if (record.contents && record.contents->emm() && record.contents->esm())
      text += " + " + describe(*record.contents->esm());
    write_line(record.lower, record.direction, record.ue, "nas", text);
  }

 private:
  bool wanted(const ue::Identity& ue) const { return only_ == Imsi::none || ue.imsi == only_; }

  void write_line(const LowerLayerMessage& lower, Direction direction, ue::Identity ue, std::string_view layer,
                  const std::string& text) {
    const std::string who =
        ue.number == ue::UeNumber::none ? "-" : fmt::format("UE {}", static_cast<uint32_t>(ue.number));
    write_(fmt::format("{:>6} {:>10.3f}  {:<6} {}  {:<4}  {}\n", say_.frame(lower.at.frame), in_seconds(lower.at.time),
                       who, direction == Direction::uplink ? "-->" : "<--", layer, text));
  }

  std::string fields_text(const std::vector<IeNode>& nodes, std::string_view before = "  ") const {
    std::string text;
    for (const IeNode& node : nodes) {
      text += fmt::format("{}{}=", text.empty() ? before : " ", node.name);
      text += node.children.empty() ? say_.text(to_text(node.value, node.format))
                                    : "{" + fields_text(node.children, "") + "}";
    }
    return text;
  }

  Json value_json(const IeNode& node) const {
    const int64_t number = node.value.number;
    if (!node.value.present()) return {};
    if (node.format.type == ValueType::number) return number;
    if (node.format.type == ValueType::flag) return number != 0;
    if (node.format.type == ValueType::duration && Time{number} < forever)
      return std::chrono::duration_cast<std::chrono::seconds>(Time{number}).count();
    if (node.format.type == ValueType::set) return Json::parse(to_text(node.value, node.format));
    return say_.text(to_text(node.value, node.format));
  }

  Json fields_json(const std::vector<IeNode>& nodes) const {
    Json json = Json::object();
    for (const IeNode& node : nodes)
      json[node.name] = node.children.empty() ? value_json(node) : fields_json(node.children);
    return json;
  }

  Json head(const LowerLayerMessage& lower, Direction direction, ue::Identity ue, std::string_view layer) const {
    const auto imsi = say_.imsi(ue);
    Json json{{"frame", lower.at.frame.number},
              {"time", in_seconds(lower.at.time)},
              {"layer", layer},
              {"direction", short_name(direction)},
              {"ue", ue.number == ue::UeNumber::none ? Json() : Json(static_cast<uint32_t>(ue.number))},
              {"imsi", imsi ? Json(*imsi) : Json()}};
    if (say_.captures.size() > 1) json["capture"] = say_.text(say_.captures[lower.at.frame.file]);
    return json;
  }

  Json nas_json(const ue::NasRecord& record) const {
    const security::Protection& protection = record.protection;
    const nas::Message* emm = record.contents ? record.contents->emm() : nullptr;
    const nas::Message* esm = record.contents ? record.contents->esm() : nullptr;
    Json json = head(record.lower, record.direction, record.ue, "nas");
    json["status"] = status_name(protection.status);
    json["emm_type"] = type_json(emm);
    json["esm_type"] = type_json(esm);
    json["message"] = record.contents ? Json(record.contents->outer().spec().name()) : Json();
    json["security_header"] = protection.header ? Json(static_cast<int>(*protection.header)) : Json();
    if (protection.sequence != security::Sequence::none) json["count"] = protection.count;
    if (protection.mac == security::MacCheck::good || protection.mac == security::MacCheck::bad)
      json["mac"] = protection.mac == security::MacCheck::good ? "good" : "bad";
    if (protection.inferred) json["inferred"] = true;
    for (const FrameId copy : record.pdu.copies) {
      if (copy) json["copies"].push_back(copy.number);
    }
    if (record.contents) json["ies"] = fields_json(ie_tree(record.contents->outer(), say_.mask));
    if (emm && esm)
      json["ies"]["esm_message_container"] = {{"message", esm->spec().name()},
                                              {"ies", fields_json(ie_tree(*esm, say_.mask))}};
    return json;
  }

  Write write_;
  const Presenter& say_;
  bool as_json_;
  Imsi only_;
};

}  // namespace

std::unique_ptr<ue::MessageObserver> make_listing(Write write, const Presenter& presenter, bool as_json, Imsi only) {
  return std::make_unique<Listing>(std::move(write), presenter, as_json, only);
}

}  // namespace nasverdict::report

#include "report/listing.h"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "core/text.h"
#include "procedures/cause.h"
#include "report/ie_tree.h"
#include "s1ap/details.h"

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

std::vector<std::string> defects_of(const nas::Contents& contents) {
  std::vector<std::string> texts;
  for (const nas::Message* message : {&contents.outer(), contents.inner()}) {
    for (size_t i = 0; message && i < message->defects().size(); ++i)
      texts.push_back(nas::to_text(message->defects()[i]));
  }
  return texts;
}

std::string bearer_text(const s1ap::Bearer& bearer, System system) {
  std::string text = std::to_string(bearer.id);
  if (bearer.qci) text += fmt::format(" {} {}", system == System::eps ? "QCI" : "5QI", *bearer.qci);
  if (bearer.status == s1ap::Bearer::Status::failed) text += " failed";
  if (bearer.cause) text += " " + cause_text(procedures::cause_of(system, bearer.cause));
  return text;
}

/// What an S1AP or NGAP message says besides its name and its NAS, as names and texts.
std::vector<std::pair<std::string_view, std::string>> ap_words(const LowerLayerMessage& lower) {
  std::vector<std::pair<std::string_view, std::string>> words;
  const auto add = [&](std::string_view name, const std::string& text) {
    if (text.empty()) return;
    if (!words.empty() && words.back().first == name) {
      words.back().second += ", " + text;
    } else {
      words.emplace_back(name, text);
    }
  };
  if (!lower.ap) return words;
  const ApMessage& ap = *lower.ap;
  add("cause", cause_text(procedures::cause_of(ap.system, ap.cause)));
  if (ap.implied || ap.procedure == ApProcedure::uplink_nas_transport ||
      ap.procedure == ApProcedure::downlink_nas_transport)
    return words;
  if (ap.procedure == ApProcedure::initial_ue_message || lower.handover) {
    if (lower.tai != Tai::none) add("tai", tai_text(lower.tai));
    if (lower.cell.id != CellId::none) add("cell", cell_text(lower.cell.id));
  }
  if (ap.procedure == ApProcedure::initial_ue_message) return words;
  if (lower.stmsi != STmsi::none) add("s_tmsi", fmt::format("{:010x}", static_cast<uint64_t>(lower.stmsi)));

  const s1ap::Details details = s1ap::details_of(ap);
  for (const s1ap::Bearer& bearer : details.bearers)
    add(ap.system == System::eps ? "e_rabs" : "pdu_sessions", bearer_text(bearer, ap.system));
  if (details.node != NodeId::none) add("node", node_text(details.node));
  add("name", details.name);
  for (const s1ap::Area& area : details.areas) add("tais", tai_text(area.tai));
  for (const Plmn plmn : details.served_plmns) add("served_plmns", plmn_text(plmn));
  for (const Slice slice : details.areas.empty() ? details.served_slices : details.areas[0].slices)
    add("slices", slice_text(slice));
  if (details.time_to_wait) add("time_to_wait", seconds_text(*details.time_to_wait) + " s");
  add("handover_type", std::string(details.handover_type));
  if (details.handover_target != NodeId::none) add("target", node_text(details.handover_target));
  if (details.handover_target_tai != Tai::none) add("target", tai_text(details.handover_target_tai));
  add("overload_action", std::string(details.overload_action));
  return words;
}

const char* layer_name(const LowerLayerMessage& lower) {
  return !lower.ap ? "rrc" : lower.system == System::eps ? "s1ap" : "ngap";
}

/// What rules can test of the layer under NAS.
std::vector<IeNode> lower_fields(const LowerLayerMessage& lower) {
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
  return fields;
}

class LineListing final : public Listing {
 public:
  LineListing(Write write, const Presenter& presenter, const ListingOptions& options)
      : write_(std::move(write)), say_(presenter), options_(options) {}

  void on_lower_layer(const LowerLayerMessage& lower, ue::Identity ue) override {
    if (lower.name.empty() || !wanted(lower, ue)) return;
    // A reset has a line of its own, which belongs to no UE.
    if (lower.ap && lower.ap->implied && lower.connection && !options_.ues.is_active()) return;
    if (options_.as_json) {
      // The line of such a message holds its NAS, and so has to wait for it.
      if (std::ranges::none_of(lower.nas, &NasPdu::lacks_own_record)) write_(lower_json(lower, ue).dump() + "\n");
      return;
    }
    std::string text = std::string(lower.name) + fields_text(lower_fields(lower));
    for (const auto& [name, value] : ap_words(lower)) text += fmt::format("  {}={}", name, say_.text(value));
    write_line(lower, lower.direction, ue, layer_name(lower), text);
  }

  void on_nas(const ue::NasRecord& record) override {
    if (!wanted(record.lower, record.ue)) return;
    if (options_.as_json && record.pdu.lacks_own_record) return write_(carried_json(record).dump() + "\n");
    if (record.is_copy) return;
    if (options_.as_json) return write_(nas_json(record).dump() + "\n");
    const security::Protection& protection = record.protection;
    std::string text =
        protection.status == security::NasStatus::clear ? "" : fmt::format("[{}] ", status_name(protection.status));
    if (protection.inferred) text += "[inferred clear] ";
    if (protection.mac == security::MacCheck::bad) text += "[bad MAC] ";
    const auto describe = [&](const nas::Message& message) {
      return std::string(message.spec().name()) + fields_text(ie_tree(message, say_.mask));
    };
    if (record.contents) text += describe(record.contents->outer());
    if (record.contents && record.contents->inner()) text += " + " + describe(*record.contents->inner());
    if (record.contents && record.contents->replayed() && is_5gs(record.contents->outer().id()))
      text += ", repeating " + describe(*record.contents->replayed());
    if (record.contents) {
      for (const std::string& defect : defects_of(*record.contents)) text += "  [" + say_.text(defect) + "]";
    }
    if (record.pdu.lacks_own_record) text += "  [the log has it only inside RRC]";
    write_line(record.lower, record.direction, record.ue, "nas", text);
  }

 private:
  bool wanted(const LowerLayerMessage& lower, const ue::Identity& ue) const {
    return options_.ues.wants(ue) && options_.window.overlaps(lower.at.time, lower.at.time, clock->origin);
  }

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
      text += node.children.empty() ? say_.text(node.text()) : "{" + fields_text(node.children, "") + "}";
      if (!node.words.empty()) text += " (" + say_.text(node.words) + ")";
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
    return say_.text(node.text());
  }

  Json fields_json(const std::vector<IeNode>& nodes) const {
    Json json = Json::object();
    for (const IeNode& node : nodes)
      json[node.name] = node.children.empty() ? value_json(node) : fields_json(node.children);
    return json;
  }

  /// Adds what the IEs mean to `words`.
  Json ies_json(const nas::Message& message, Json& words) const {
    const std::vector<IeNode> nodes = ie_tree(message, say_.mask);
    for (const IeNode& node : nodes) {
      if (!node.words.empty()) words[node.name] = say_.text(node.words);
    }
    return fields_json(nodes);
  }

  Json head(const LowerLayerMessage& lower, Direction direction, ue::Identity ue, std::string_view layer) const {
    const auto imsi = say_.imsi(ue);
    Json json{{"frame", lower.at.frame.number},
              {"time", in_seconds(lower.at.time)},
              {"date_time", iso_time_text(clock->origin + lower.at.time)},
              {"layer", layer},
              {"direction", short_name(direction)},
              {"ue", ue.number == ue::UeNumber::none ? Json() : Json(static_cast<uint32_t>(ue.number))},
              {"imsi", imsi ? Json(*imsi) : Json()}};
    if (say_.captures.size() > 1) json["capture"] = printable(say_.captures[lower.at.frame.file]);
    return json;
  }

  Json lower_json(const LowerLayerMessage& lower, ue::Identity ue) const {
    Json json = head(lower, lower.direction, ue, layer_name(lower));
    json["status"] = lower.ciphered ? "ciphered" : "clear";
    json["message"] = lower.name;
    json["ies"] = fields_json(lower_fields(lower));
    if (const procedures::Cause cause =
            lower.ap ? procedures::cause_of(lower.system, lower.ap->cause) : procedures::Cause{}) {
      json["cause_group"] = group_of(cause);
      json["cause_name"] = name_of(cause);
    }
    for (const auto& [name, value] : ap_words(lower)) json["words"][std::string(name)] = say_.text(value);
    return json;
  }

  /// The NAS lines of a DIAG log are its NAS records. A message that has none goes into the line of its RRC message.
  Json carried_json(const ue::NasRecord& record) const {
    Json json = lower_json(record.lower, record.ue);
    if (!record.is_copy) json["nas"] = nas_json(record);
    return json;
  }

  Json nas_json(const ue::NasRecord& record) const {
    const security::Protection& protection = record.protection;
    const nas::Message* emm = record.contents ? record.contents->emm() : nullptr;
    const nas::Message* esm = record.contents ? record.contents->esm() : nullptr;
    Json json = head(record.lower, record.direction, record.ue, "nas");
    json["status"] = status_name(protection.status);
    const bool eps = record.contents ? !is_5gs(record.contents->outer().id()) : record.lower.system == System::eps;
    if (!eps) json["system"] = "5gs";
    json[eps ? "emm_type" : "mm_type"] = type_json(emm);
    json[eps ? "esm_type" : "sm_type"] = type_json(esm);
    json["message"] = record.contents ? Json(record.contents->outer().spec().name()) : Json();
    json["security_header"] = protection.header ? Json(static_cast<int>(*protection.header)) : Json();
    if (protection.sequence != security::Sequence::none) json["count"] = protection.count;
    if (protection.mac == security::MacCheck::good || protection.mac == security::MacCheck::bad)
      json["mac"] = protection.mac == security::MacCheck::good ? "good" : "bad";
    if (protection.inferred) json["inferred"] = true;
    for (const FrameId copy : record.pdu.copies) {
      if (copy) json["copies"].push_back(copy.number);
    }
    if (record.discarded) json["discarded"] = ue::discard_names.at(static_cast<size_t>(*record.discarded));
    if (!record.contents) return json;

    Json words;
    json["ies"] = ies_json(record.contents->outer(), words);
    if (const nas::Message* inner = record.contents->inner())
      json["ies"][eps ? "esm_message_container" : "payload_container"] = {{"message", inner->spec().name()},
                                                                          {"ies", ies_json(*inner, words)}};
    if (const nas::Message* replayed = eps ? nullptr : record.contents->replayed())
      json["replayed"] = {{"message", replayed->spec().name()}, {"ies", ies_json(*replayed, words)}};
    if (!words.empty()) json["words"] = std::move(words);
    for (const std::string& defect : defects_of(*record.contents)) json["defects"].push_back(say_.text(defect));
    return json;
  }

  Write write_;
  const Presenter& say_;
  ListingOptions options_;
};

}  // namespace

std::unique_ptr<Listing> make_listing(Write write, const Presenter& presenter, const ListingOptions& options) {
  return std::make_unique<LineListing>(std::move(write), presenter, options);
}

}  // namespace nasverdict::report

// Runs the pipeline on a capture, and keeps what the UE stage made of each NAS PDU.
#pragma once

#include "generator/dialogue.h"
#include "support/judge.h"

namespace nasverdict::test {

struct HeardNas {
  uint32_t frame = 0;
  MessageId id = MessageId::none;
  MessageId inner = MessageId::none;
  ue::Identity ue;
  security::Protection protection;
  std::string discarded;  ///< Empty if it was not.
  std::optional<security::KeyFacts> keys;
  bool hides_ies = false;
  Buffer octets;
};

class Heard final : engine::ResultSink, ue::MessageObserver {
 public:
  explicit Heard(Capture capture, const std::string& keys = "") : capture_(std::move(capture)) {
    Analyzer analyzer(setup_for({.keys = keys}), *this, this);
    uint32_t number = 0;
    for (const Packet& packet : capture_) analyzer.on_frame(as_frame(packet, ++number));
    analyzer.finish();
    diagnostics = analyzer.diagnostics();
  }

  /// The NAS PDU in the last frame with this label.
  const HeardNas& operator[](std::string_view label) const {
    const auto found = std::ranges::find(nas, frame_of(capture_, label), &HeardNas::frame);
    REQUIRE(found != nas.end());
    return *found;
  }
  size_t discards() const {
    return static_cast<size_t>(std::ranges::count_if(nas, [](const HeardNas& n) { return !n.discarded.empty(); }));
  }
  size_t unreadable() const { return static_cast<size_t>(std::ranges::count(nas, MessageId::none, &HeardNas::id)); }
  uint64_t count(Anomaly anomaly) const { return diagnostics[anomaly].count; }

  std::vector<HeardNas> nas;
  std::vector<ue::Uncertainty::Kind> uncertainties;
  size_t undelivered = 0;
  Diagnostics diagnostics;

 private:
  void on_result(const Result& /*result*/) override {}
  void on_lower_layer(const LowerLayerMessage& /*lower*/, ue::Identity /*ue*/) override {}
  void on_uncertainty(const ue::Ue& /*ue*/, ue::Uncertainty why) override { uncertainties.push_back(why.kind); }
  void on_undelivered(const ue::Ue& /*ue*/, FrameId /*frame*/) override { ++undelivered; }
  void on_nas(const ue::NasRecord& record) override {
    HeardNas& heard = nas.emplace_back();
    heard.frame = record.lower.at.frame.number;
    heard.ue = record.ue;
    heard.protection = record.protection;
    heard.keys = record.key_facts();
    if (record.discarded) heard.discarded = ue::discard_names[static_cast<size_t>(*record.discarded)];
    if (!record.contents) return;
    heard.id = record.contents->outer().id();
    heard.hides_ies = record.contents->outer().hides_ies();
    heard.octets = Buffer{} + record.contents->outer().octets();
    if (record.contents->inner()) heard.inner = record.contents->inner()->id();
  }

  Capture capture_;
};

/// The capture from the frame with this label on.
inline Capture starting_at(Capture capture, std::string_view label) {
  capture.erase(capture.begin(), capture.begin() + frame_of(capture, label) - 1);
  return capture;
}

}  // namespace nasverdict::test

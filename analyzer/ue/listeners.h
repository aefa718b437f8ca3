// Gives what happens to a UE to the engine and to every observer.
#pragma once

#include "ue/event.h"

namespace nasverdict::ue {

struct Listeners {
  EventSink& sink;
  std::vector<MessageObserver*> observers{};

  void on_lower_layer(const LowerLayerMessage& lower, const Ue* ue) const {
    for (MessageObserver* observer : observers) observer->on_lower_layer(lower, ue ? ue->identity : Identity{});
  }
  void on_nas(const NasRecord& record) const {
    for (MessageObserver* observer : observers) observer->on_nas(record);
  }
  void on_uncertainty(const Ue& ue, Uncertainty uncertainty) const {
    for (MessageObserver* observer : observers) observer->on_uncertainty(ue, uncertainty);
    sink.on_uncertainty(ue, uncertainty);
  }
  void on_undelivered(const Ue& ue, FrameId frame) const {
    for (MessageObserver* observer : observers) observer->on_undelivered(ue, frame);
    sink.on_undelivered(ue, frame);
  }
  void on_retire(const Ue& ue, Uncertainty why) const {
    for (MessageObserver* observer : observers) observer->on_retire(ue, why);
    sink.on_retire(ue, why);
  }
  void on_renumber(UeNumber from, UeNumber to) const {
    for (MessageObserver* observer : observers) observer->on_renumber(from, to);
  }
  void on_disown(UeNumber from, UeNumber to) const {
    for (MessageObserver* observer : observers) observer->on_disown(from, to);
  }
};

}  // namespace nasverdict::ue

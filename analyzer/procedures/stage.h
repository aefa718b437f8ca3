// The procedure stage: pairs each request with its end, and gives the sink a record as each procedure ends.
#pragma once

#include "procedures/open_procedures.h"
#include "ue/event.h"

namespace nasverdict::procedures {

class Stage final : public ue::MessageObserver {
 public:
  /// All three must outlive it.
  Stage(Sink& sink, const Diagnostics& diagnostics, const capture::ClockFaults& clock)
      : sink_(sink), open_(sink, diagnostics, clock) {}

  void on_lower_layer(const LowerLayerMessage& lower, ue::Identity ue) override;
  void on_nas(const ue::NasRecord& nas) override;
  void on_renumber(ue::UeNumber from, ue::UeNumber to) override;
  void on_disown(ue::UeNumber from, ue::UeNumber to) override;
  void on_retire(const ue::Ue& ue, ue::Uncertainty why) override;

  /// Gives up the procedures that have waited too long.
  void advance(Stamp now) { open_.advance(now); }
  void finish(Stamp last) { open_.finish(last); }

 private:
  // stage.cpp
  Subject& subject_of(const LowerLayerMessage& lower, const ue::Identity& ue);
  void on_new_connection(Subject& subject, const LowerLayerMessage& lower);
  void on_release(Subject& subject, const LowerLayerMessage& lower, Cause cause, bool is_final);
  void on_unacknowledged(Subject& subject, const LowerLayerMessage& lower);
  void on_paging(const Spec& spec, const LowerLayerMessage& lower, const ue::Identity& ue);
  void report_notice(OpenProcedure& notice, Mention message, Direction direction);
  OpenProcedure* start_unrequested(Subject& subject, Step step, const LowerLayerMessage& lower);
  void nest_in_outer(OpenProcedure& procedure);

  // stage_lower_layer.cpp
  void on_ap(Subject& subject, Step step, const LowerLayerMessage& lower);
  void on_ap_request(Subject& subject, const Spec& spec, const LowerLayerMessage& lower);
  void on_ap_answer(OpenProcedure& procedure, Role role, const LowerLayerMessage& lower);
  void await_arrival(Subject& subject, Family family, const LowerLayerMessage& lower);
  void on_failed_bearers(OpenProcedure& procedure, const LowerLayerMessage& lower);
  void on_rrc(Subject& subject, Step step, const LowerLayerMessage& lower);

  // stage_nas.cpp
  void on_unreadable(Subject& subject, const ue::NasRecord& nas);
  void on_message(Subject& subject, const ue::NasRecord& nas, const nas::Message& message, bool carried);
  void on_nas_request(Subject& subject, const Spec& spec, const ue::NasRecord& nas, const nas::Message& message,
                      bool carried);
  void on_nas_answer(Subject& subject, Step step, const ue::NasRecord& nas, const nas::Message& message);
  void on_unforwarded(Subject& subject, const ue::NasRecord& nas, const nas::Message& request);
  void close_authentication(Subject& subject, Step step, const ue::NasRecord& nas, const nas::Message& message);
  void displace(Subject& subject, const Spec& spec, const nas::Message& request, const Interruption& by);
  void nest_session(OpenProcedure& procedure, Mention request, bool carried);

  Sink& sink_;
  OpenProcedures open_;
  Stamp now_;
};

}  // namespace nasverdict::procedures

// Holds the procedures that have not ended, and decides the outcome of each. It knows no message.
#pragma once

#include <absl/container/flat_hash_map.h>

#include "capture/clock.h"
#include "procedures/by_ue_number.h"
#include "procedures/subject.h"

namespace nasverdict::procedures {

class OpenProcedures {
 public:
  OpenProcedures(Sink& sink, const Diagnostics& diagnostics, const capture::ClockFaults& clock)
      : sink_(sink), diagnostics_(diagnostics), clock_(clock) {}

  Subject& subject(const ue::Identity& ue) {
    Subject& subject = ues_[ue.number];
    subject.identity.number = ue.number;
    subject.identity.stmsi = ue.stmsi;
    // Another tap may know the UE by less.
    if (ue.imsi != Imsi::none) subject.identity.imsi = ue.imsi;
    if (ue.type_allocation_code != 0) subject.identity.type_allocation_code = ue.type_allocation_code;
    return subject;
  }
  Subject& subject(const Subject::Key& key);
  /// Null if there is no such subject.
  Subject* find(ue::UeNumber ue) const { return ues_.find(ue); }
  bool has_only_ues() const { return others_.empty(); }
  Subject* find(const Subject::Key& key) const;
  /// Gives `to` the open procedures of `from`, which is erased.
  void merge(Subject& from, Subject& to);
  /// Ends its procedures first.
  void erase(Subject& subject, Stamp now);
  /// Subjects other than UEs last only while they have an open procedure.
  void erase_if_idle(Subject& subject) {
    if (!subject.is_ue() && subject.open.empty()) erase(subject, {});
  }

  /// A procedure whose first message comes in `lower`. The caller says which message that is.
  OpenProcedure& start(Subject& subject, const Spec& spec, const LowerLayerMessage& lower);
  void on_request(OpenProcedure& procedure, Mention request, Direction direction);
  /// An accept, after which `complete` is awaited from the starter.
  void on_answer(OpenProcedure& procedure, Mention answer, std::string_view complete);
  /// It ends as accepted, unless it is rejected first.
  void settle(OpenProcedure& procedure, Mention answer, Direction direction);
  void nest(OpenProcedure& inner, OpenProcedure& outer);

  // A reference to any open procedure of the same subject is invalid after these.
  void accept(OpenProcedure& procedure, Mention by, Direction direction);
  void reject(OpenProcedure& procedure, Mention by, Direction direction, Cause cause);
  /// Ends it without its answer. What went before decides the outcome.
  void interrupt(OpenProcedure& procedure, const Interruption& interruption);
  template <typename Predicate>
  void interrupt_if(Subject& subject, const Interruption& interruption, const Predicate& is_affected) {
    while (OpenProcedure* procedure = subject.find_if(is_affected)) interrupt(*procedure, interruption);
  }

  void advance(Stamp now) {
    if (now.time > latest_.time) look_for_hole(now);
    if (now.time >= next_sweep_) sweep(now);
  }
  void finish(Stamp last);

  // A capture of one direction only cannot show the answers of the other side.
  void note_message(const LowerLayerMessage& lower, Direction direction) {
    directions_[link_of(lower.source, lower.ap ? lower.ap->association : 0)].seen[index_of(direction)] = true;
  }
  void note_unrequested_answer(const LowerLayerMessage& lower) {
    directions_[link_of(lower.source, lower.ap ? lower.ap->association : 0)].has_unrequested_answer = true;
  }

 private:
  struct Directions {
    std::array<bool, 2> seen{};
    bool has_unrequested_answer = false;
  };
  // Links that share a place only look more complete than they are.
  static constexpr size_t link_count = 4096;
  static size_t link_of(CapturePoint source, uint32_t association) {
    return (association + 1021 * static_cast<size_t>(source)) % link_count;
  }

  /// A stretch with no frame. A jump of the clock counts as one of any length.
  struct Hole {
    Stamp before;
    Stamp after;
    Time length{};
  };
  static constexpr Time shortest_hole = 2min;

  void look_for_hole(Stamp now) {
    const bool has_jumped = latest_.time < clock_.last_jump && clock_.last_jump <= now.time;
    const Time length = has_jumped ? forever : now.time - latest_.time;
    if (length > shortest_hole) hole_ = {latest_, now, length};
    latest_ = now;
  }
  std::optional<Interruption> end_at_hole(const OpenProcedure& procedure) const;
  void report_ignored_reject(OpenProcedure& procedure);
  void wait(OpenProcedure& procedure, const Timer& timer, Time since);
  void sent(OpenProcedure& procedure, Time now);
  void postpone(OpenProcedure& procedure, Time now);
  std::optional<Interruption> hidden_answer(const OpenProcedure& procedure, Ending ending) const;
  void decide(OpenProcedure& procedure, const Interruption& interruption);
  void close(OpenProcedure& procedure, const Interruption& for_inner);
  void report_to_outer(const OpenProcedure& inner, OpenProcedure& outer);
  void sweep(Stamp now);
  void interrupt_all(Time due_by, const Interruption& interruption);

  Sink& sink_;
  const Diagnostics& diagnostics_;
  const capture::ClockFaults& clock_;

  ByUeNumber<Subject> ues_;
  absl::flat_hash_map<Subject::Key, std::unique_ptr<Subject>> others_;

  // A slot is used again, with the storage of its vectors, so that a procedure costs no allocation.
  std::vector<std::unique_ptr<OpenProcedure>> slots_;
  std::vector<uint32_t> free_slots_;
  std::vector<Time> due_;  ///< By slot: when it is given up. Apart from the slots, to be swept quickly.
  Time next_sweep_ = forever;
  Stamp latest_;
  Hole hole_;  ///< The last one.
  std::vector<Directions> directions_{link_count};
};

}  // namespace nasverdict::procedures

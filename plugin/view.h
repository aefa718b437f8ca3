// What a frame shows, in words and numbers. There is no Wireshark type in here.
#pragma once

#include "engine/result.h"
#include "procedures/record.h"

namespace nasverdict::plugin {

/// Why a frame gets expert info.
enum class Alert : uint8_t {
  none,
  ue_fails,
  network_fails,
  ue_departs,  ///< These two are for the party that is not judged.
  network_departs,
  suspect,
  inconclusive,
  trouble,
  minor_trouble,
  accepted,
  overdue,
};

struct NamedUe {
  uint32_t number = 0;
  std::string imsi{};
};

/// A step, an overdue step or a result.
struct Note {
  enum class Kind : uint8_t { step, overdue, result };

  Kind kind = Kind::step;
  engine::StepStatus status = engine::StepStatus::pass;  ///< For a result, its verdict.
  Alert alert = Alert::none;
  bool about_network = false;
  bool suspect = false;
  uint32_t frame = 0;  ///< Where it happened, which may be before the frame that settled it.
  std::string rule;
  std::string step;
  std::string summary;
  std::string result;  ///< Its kind, in the words of the reports.
  std::string reason;
  std::string accepted_because;
  std::string filter;
  std::vector<std::string> purposes;
  std::vector<std::string> purpose_verdicts;
  std::vector<std::string> checks;
  std::string expected_time;
  std::optional<Time> measured_time;
  uint32_t timer_start = 0;
  uint32_t earlier_transmission = 0;
  uint32_t request = 0;
  NamedUe ue;
};

/// One is kept for every procedure of the capture, so it is small. A frame is 0 if the capture has no such message.
struct Procedure {
  const procedures::Spec* spec;
  std::optional<Time> duration;
  ue::UeNumber ue;
  uint32_t request_frame;
  uint32_t accept_frame;  ///< An accept that had to be confirmed.
  uint32_t end_frame;
  procedures::Cause cause;
  uint16_t transmissions;
  procedures::Outcome outcome;
};

struct Trouble {
  Alert alert;
  std::string sentence;
};

struct Deciphered {
  System system;
  Buffer plain;
};

struct FrameView {
  struct ProcedureOfUe {
    const Procedure* procedure;
    NamedUe ue;
  };

  std::vector<NamedUe> ues;
  std::vector<Note> notes;                ///< Results first, and of those the worst.
  std::vector<ProcedureOfUe> procedures;  ///< NAS first, and of those the outermost.
  std::vector<const Trouble*> troubles;
  std::vector<const Deciphered*> deciphered;

  void clear() {
    ues.clear();
    notes.clear();
    procedures.clear();
    troubles.clear();
    deciphered.clear();
  }
};

/// What anyone will look at on a frame, besides the alerts that the Info column and the expert list show.
using Wanted = uint8_t;
namespace want {
inline constexpr Wanted alerts_only = 0;
inline constexpr Wanted passes = 1;
inline constexpr Wanted steps = 2;
inline constexpr Wanted ues = 4;
inline constexpr Wanted details = 8;  ///< Of a note: its purposes, checks, times, links and filter.
inline constexpr Wanted procedures = 16;
inline constexpr Wanted everything = passes | steps | ues | details | procedures;
}  // namespace want

}  // namespace nasverdict::plugin

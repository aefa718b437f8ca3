#include "procedures/collisions.h"

namespace nasverdict::procedures {
namespace {

struct Collision {
  Kind gives_way;
  uint64_t goes_on;
};

// The clauses are those of TS 24.301, and then those of TS 24.501.
constexpr std::array collisions{
    // 5.4.1.6 d and e; 5.4.4.5 c and 5.4.4.6 d.
    Collision{Kind::guti_reallocation, set_of(Kind::ue_detach, Kind::tau, Kind::attach)},
    // 6.5.2.5; 6.3.2.5 c and 6.4.3.5 b.
    Collision{Kind::bearer_modify, set_of(Kind::pdn_disconnect)},
    // 6.4.3.5 a; 6.3.2.6 b. A UE that asks to release the session has no more use for the change either.
    Collision{Kind::bearer_modification, set_of(Kind::bearer_modify, Kind::pdn_disconnect)},
    // Only in 5GS does such a request name its session: 6.4.1.6 c.
    Collision{Kind::bearer_deactivate, set_of(Kind::pdn_connectivity)},
};

bool is_in_the_way(const OpenProcedure& winner, const OpenProcedure& loser) {
  if (!winner.record.request || winner.state.phase != OpenProcedure::Phase::requested || winner.state.outer == &loser ||
      winner.record.spec->family != loser.record.spec->family)
    return false;
  return !is_session(loser.record.spec->family) || winner.record.session.bearer == loser.record.session.bearer;
}

}  // namespace

void note_collisions(Subject& subject) {
  if (subject.open.size() < 2) return;
  for (OpenProcedure* loser : subject.open) {
    const auto* collision = std::ranges::find(collisions, loser->kind(), &Collision::gives_way);
    if (collision == collisions.end() || loser->interrupted) continue;
    const OpenProcedure* winner = subject.find_if(
        [&](const OpenProcedure& other) { return other.is(collision->goes_on) && is_in_the_way(other, *loser); });
    if (!winner) continue;
    Mention by = winner->record.request;
    // If that came first, it takes effect only now.
    by.at.time = std::max(by.at.time, loser->record.first().at.time);
    loser->interrupted = Interruption{Ending::other_procedure, by, winner->record.starter};
  }
}

}  // namespace nasverdict::procedures

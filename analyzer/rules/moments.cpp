#include "rules/field.h"

namespace nasverdict::rules {
namespace {

std::optional<Stamp> if_seen(Stamp stamp) { return stamp.frame ? std::optional(stamp) : std::nullopt; }

constexpr std::array known_moments{
    Moment{"attempt.request", "the UE's last attach, update or service request, until one succeeds",
           [](const ue::Event& e) { return if_seen(e.ue->state.attempt.request); }},
    Moment{"attempt.failure", "the release or reject that ended that attempt, or else its request",
           [](const ue::Event& e) { return if_seen(e.ue->state.attempt.failure); }},
    Moment{"network.first_transmission", "of the network's latest request that awaits an answer",
           [](const ue::Event& e) { return if_seen(e.ue->state.awaited.first); }},
    Moment{"network.last_transmission", "of that request",
           [](const ue::Event& e) { return if_seen(e.ue->state.awaited.last); }},
    Moment{"ue.idle", "the release that started T3412",
           [](const ue::Event& e) { return if_seen(e.ue->state.idle_since); }},
};

}  // namespace

std::span<const Moment> moments() { return known_moments; }

}  // namespace nasverdict::rules

#include "ue/open_requests.h"

#include <algorithm>

namespace nasverdict::ue {
namespace {

// Longer than any resend timer with its tolerance: 255 s in NB-S1 mode.
constexpr Time request_lifetime = 290s;
constexpr size_t max_open_requests = 8;

}  // namespace

bool OpenRequest::is_stale(Time now) const { return now - time >= request_lifetime; }

bool OpenRequests::open(const OpenRequest& request) {
  close_if([&](const OpenRequest& r) {
    return r.procedure == request.procedure && r.direction == request.direction && r.ebi == request.ebi &&
           r.pti == request.pti;
  });
  const bool has_room = requests_.size() < max_open_requests;
  if (!has_room) requests_.erase(requests_.begin());
  requests_.push_back(request);
  return has_room;
}

const OpenRequest* OpenRequests::request_for(const nas::Message& message, Direction direction, Time now) const {
  const nas::MessageSpec& spec = message.spec();
  const bool is_request = spec.role == nas::Role::request;
  const Direction sent = is_request ? direction : opposite(direction);
  for (const OpenRequest& request : requests_) {
    if (request.procedure != spec.procedure || request.direction != sent || request.is_stale(now)) continue;
    if (Transaction{request.pti, request.ebi}.includes(message, direction)) return &request;
  }
  return nullptr;
}

const OpenRequest* OpenRequests::transaction(uint8_t pti) const {
  const auto latest = std::find_if(requests_.rbegin(), requests_.rend(),
                                   [&](const OpenRequest& r) { return r.is_ue_transaction() && r.pti == pti; });
  return latest == requests_.rend() ? nullptr : &*latest;
}

OpenRequest* OpenRequests::transaction(uint8_t pti) {
  return const_cast<OpenRequest*>(std::as_const(*this).transaction(pti));
}

bool OpenRequests::network_awaits_answer() const {
  return std::ranges::any_of(requests_, [](const OpenRequest& r) { return r.direction == Direction::downlink; });
}

bool OpenRequests::requests_emergency() const { return std::ranges::any_of(requests_, &OpenRequest::emergency); }

nas::Procedure OpenRequests::own_procedure() const {
  nas::Procedure found = nas::Procedure::none;
  for (const OpenRequest& request : requests_) {
    if (request.direction == Direction::uplink && (found == nas::Procedure::none || request.procedure < found))
      found = request.procedure;
  }
  return found;
}

bool OpenRequests::pti_is_taken(const nas::Message& request, Time now) const {
  return std::ranges::any_of(requests_, [&](const OpenRequest& r) {
    return r.is_ue_transaction() && r.pti == request.pti() && r.procedure != request.spec().procedure &&
           now - r.time < 5s;
  });
}

}  // namespace nasverdict::ue

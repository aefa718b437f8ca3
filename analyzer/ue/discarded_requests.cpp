#include "ue/discarded_requests.h"

namespace nasverdict::ue {
namespace {

using nas::Procedure;

constexpr size_t max_discarded_requests = 4;

Procedure answer_to(const nas::Message& message) {
  if (message.id() == MessageId::attach_accept) return Procedure::attach_completion;
  if (message.id() == MessageId::registration_accept) return Procedure::registration_completion;
  if (message.id() == MessageId::tau_accept) return Procedure::guti_reallocation;
  return message.spec().role == nas::Role::request ? message.spec().procedure : Procedure::none;
}

auto is_for(Procedure answer, uint8_t ebi) {
  return [=](const DiscardedRequests::Request& request) { return request.answer == answer && request.ebi == ebi; };
}

}  // namespace

void DiscardedRequests::keep(const nas::Message& message, const security::Protection& protection, Stamp at, Discard why,
                             bool in_attach) {
  if (answer_to(message) == Procedure::none) return;
  drop_like(message);
  if (requests_.size() == max_discarded_requests) requests_.erase(requests_.begin());
  const Bytes plain = message.octets();
  requests_.push_back(
      {{plain.begin(), plain.end()}, protection, at, why, in_attach, answer_to(message), message.ebi()});
}

bool DiscardedRequests::has_like(const nas::Message& message) const {
  return std::ranges::any_of(requests_, is_for(answer_to(message), message.ebi()));
}

void DiscardedRequests::drop_like(const nas::Message& message) {
  std::erase_if(requests_, is_for(answer_to(message), message.ebi()));
}

std::optional<DiscardedRequests::Request> DiscardedRequests::take(const nas::Message& answer) {
  if (answer.spec().role != nas::Role::accept && answer.spec().role != nas::Role::reject) return std::nullopt;
  const auto found = std::ranges::find_if(requests_, is_for(answer.spec().procedure, answer.ebi()));
  if (found == requests_.end()) return std::nullopt;
  Request request = std::move(*found);
  requests_.erase(found);
  return request;
}

}  // namespace nasverdict::ue

#include "generator/script.h"

#include <fmt/format.h>

#include <utility>

namespace nasverdict::generator {

security::Usim test_usim() {
  security::Usim usim;
  std::ranges::copy(hex("465b5ce8b199b49faa5f0a2ee238a6bc"), usim.k.begin());
  std::ranges::copy(hex("cd63cb71954a9f4e48a5994e37a02baf"), usim.op.begin());
  return usim;
}

Script::Script(uint32_t subscriber)
    : imsi(fmt::format("00101{:010}", subscriber)), m_tmsi(0xc0000000 + subscriber * 4) {}

Script& Script::wait(Time delay) {
  next_delay_ = delay;
  return *this;
}

Script& Script::add(Item::Kind kind, const std::string& label) {
  items.push_back({kind, std::exchange(next_delay_, 20ms), label});
  return *this;
}

Script& Script::send(Nas message, const std::string& label) {
  message.label = label;
  add(Item::Kind::transfer, label).items.back().nas.push_back(std::move(message));
  return *this;
}

Script& Script::connect(Cause cause, Nas initial, const std::string& label) {
  Item& added = send(std::move(initial), label).items.back();
  added.kind = Item::Kind::connect;
  added.cause = cause;
  return *this;
}

Script& Script::context(std::vector<uint8_t> bearers, const std::string& label) {
  add(Item::Kind::context, label).items.back().added = std::move(bearers);
  return *this;
}

Script& Script::reconfigure(std::vector<Nas> messages, const std::string& label) {
  Item& added = add(Item::Kind::reconfigure, label).items.back();
  for (Nas& message : messages) {
    message.label = label;
    (message.type == 0xcd ? added.released : added.added).push_back(message.ebi);
  }
  added.nas = std::move(messages);
  return *this;
}

Script& Script::release(const std::string& label) { return add(Item::Kind::release, label); }

Script& Script::lose_radio() {
  release().items.back().radio_lost = true;
  return *this;
}

Script& Script::secure(uint8_t ksi) {
  send(authentication_request(ksi), "challenge").send(authentication_response());
  return send(security_mode_command(ksi), "command").send(security_mode_complete(), "secured");
}

Script& Script::attach() {
  connect(Cause::mo_signalling, attach_request(imsi_identity(imsi), pdn_request(1, "")), "attach")
      .secure()
      .context({5}, "accept");
  items.back().nas = {attach_accept(m_tmsi, activate_default(5, 1, "internet"))};
  items.back().nas[0].label = "accept";
  return send(attach_complete(), "attached");
}

Script& Script::service(std::vector<uint8_t> bearers, const std::string& request_label,
                        const std::string& bearers_label) {
  return connect(Cause::mo_data, service_request(), request_label).context(std::move(bearers), bearers_label);
}

std::vector<Item>::iterator Script::find(std::string_view label) {
  const auto found = std::find_if(items.begin(), items.end(), [&](const Item& item) {
    return item.label == label ||
           std::any_of(item.nas.begin(), item.nas.end(), [&](const Nas& n) { return n.label == label; });
  });
  if (found == items.end()) throw std::out_of_range(fmt::format("the script has no step {}", label));
  return found;
}

Nas& Script::nas(std::string_view label, Direction direction) {
  for (auto item = find(label); item != items.end(); ++item) {
    for (Nas& message : item->nas) {
      if (message.label == label && message.direction == direction) return message;
    }
  }
  throw std::out_of_range(fmt::format("step {} has no NAS message in that direction", label));
}

Script& Script::cut_at(std::string_view label) {
  items.erase(find(label), items.end());
  return *this;
}

Script& Script::insert(std::string_view label, const Script& inserted) {
  items.insert(find(label), inserted.items.begin(), inserted.items.end());
  return *this;
}

}  // namespace nasverdict::generator

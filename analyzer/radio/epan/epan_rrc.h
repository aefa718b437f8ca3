// RrcDecoder on Wireshark's lte-rrc dissectors. It works on a private tree, inside a dissection that someone
// else has started: the plugin's host, or standalone.cpp for the command.
#pragma once

#include <unordered_map>

#include "radio/epan/wireshark_compat.h"
#include "radio/rrc.h"

namespace nasverdict::radio {

class EpanRrc : public RrcDecoder {
 public:
  /// Throws Error if this Wireshark lacks a dissector or field that is needed.
  EpanRrc();

  /// The packet that is being dissected while decode() is called.
  void set_host(const packet_info* host) { host_ = host; }

  bool watch(const std::string& name, uint16_t index) override;
  std::vector<std::string> field_names() const override;
  bool decode(RrcChannel channel, Bytes pdu, RrcFields& fields) override;

 private:
  struct Collector;
  using Handler = void (*)(Collector&, field_info*);

  void want(const char* name, Handler handler, bool required);
  void collect(const proto_node* node, Collector& collector) const;

  const packet_info* host_ = nullptr;
  std::array<std::array<dissector_handle_t, 6>, 2> handles_{};
  std::vector<int> primed_;
  std::unordered_map<int, Handler> handlers_;
  std::unordered_map<int, uint16_t> watched_;
  std::vector<std::pair<int, bool>> protocol_states_;  ///< To hold while decoding.
  std::unique_ptr<epan_dissect_t, decltype(&epan_dissect_free)> dissection_;
};

}  // namespace nasverdict::radio

// RrcDecoder on Wireshark's lte-rrc dissectors. It works on a private tree, so nothing shows in the user's.
#pragma once

#include <unordered_map>

#include "radio/epan/wireshark_compat.h"
#include "radio/rrc.h"

namespace nasverdict::radio {

class EpanRrc : public RrcDecoder {
 public:
  /// Throws Error if this Wireshark lacks a dissector or field that is needed.
  EpanRrc();

  /// Call it before decode(). `packet` is the one that Wireshark is dissecting meanwhile, or null if there is none.
  void set_host(const epan_t* session, const packet_info* packet) {
    session_ = const_cast<epan_t*>(session);
    host_ = packet;
  }
  /// Whether a packet is one of the empty ones in which PDUs are decoded while there is no other.
  static bool is_own_packet(const packet_info& packet);

  bool watch(const std::string& name, uint16_t index) override;
  std::vector<std::string> field_names() const override;
  bool decode(RrcChannel channel, Bytes pdu, RrcFields& fields) override;

 private:
  struct Collector;
  struct Job;
  using Dissection = std::unique_ptr<epan_dissect_t, decltype(&epan_dissect_free)>;
  using Handler = void (*)(Collector&, field_info*);

  void want(const char* name, Handler handler, bool required);
  bool decode_in_own_packet(RrcChannel channel, Bytes pdu, RrcFields& fields);
  bool decode_in(const packet_info& host, RrcChannel channel, Bytes pdu, RrcFields& fields);
  void collect(const proto_node* node, Collector& collector) const;

  epan_t* session_ = nullptr;
  const packet_info* host_ = nullptr;
  std::array<std::array<dissector_handle_t, 6>, 2> handles_{};
  std::vector<int> primed_;
  std::unordered_map<int, Handler> handlers_;
  std::unordered_map<int, uint16_t> watched_;
  std::vector<std::pair<int, bool>> protocol_states_;  ///< To hold while decoding.
  Dissection dissection_{nullptr, epan_dissect_free};
  Dissection own_packet_{nullptr, epan_dissect_free};
};

}  // namespace nasverdict::radio

#include "transport/demux.h"

#include <fmt/format.h>

namespace nasverdict::transport {
namespace {

constexpr int most_nested_datagrams = 4;

}  // namespace

Demux::Demux(ApSink& ap, RadioSink& radio, Diagnostics& diagnostics, LinkOverrides overrides)
    : ap_(ap),
      radio_(radio),
      diagnostics_(diagnostics),
      overrides_(std::move(overrides)),
      sctp_(ap, diagnostics),
      reassembly_(diagnostics) {}

void Demux::on_frame(const capture::Frame& frame, Stamp at, Time late) {
  arrival_ = {at, late};
  datagrams_joined_ = 0;
  if (frame.extract) sctp_.expect_extract(frame.foreign_chunks);
  Layer layer = frame.data.empty() ? Layer{} : link_layer(frame.link, frame.data, frame.data.size() < frame.wire_size);
  if (layer.kind == Layer::Kind::unknown_link && is_user_link(frame.link)) enter_user_link(frame.link, layer);
  if (!deliver(layer, frame)) {
    ++diagnostics_.counts.other_frames;
  } else if (layer.truncated) {
    const bool is_first = diagnostics_[Anomaly::truncated_frame].count == 0;
    diagnostics_.note(Anomaly::truncated_frame, at.frame,
                      is_first ? fmt::format("{} of {} octets were kept", frame.data.size(), frame.wire_size) : "");
  }
}

void Demux::finish() {
  reassembly_.finish();
  sctp_.finish();
}

void Demux::enter_user_link(int link, Layer& layer) {
  const auto given = overrides_.find(link);
  const std::optional<Framing> framing =
      given != overrides_.end() ? given->second : recognise_framing(link, layer.data);
  if (!framing) {
    if (is_nr_link(link, layer.data)) layer.kind = Layer::Kind::nr_radio;
    return;
  }
  if (given == overrides_.end()) {
    const bool is_first = diagnostics_[Anomaly::assumed_link].count == 0;
    diagnostics_.note(Anomaly::assumed_link, arrival_.at.frame,
                      is_first ? fmt::format("{}={}", link, name_of(*framing)) : "");
  }
  enter_framing(*framing, layer);
}

bool Demux::deliver(Layer& layer, const capture::Frame& frame) {
  using Kind = Layer::Kind;
  unwrap(layer);
  switch (layer.kind) {
    case Kind::sctp:
      return sctp_.on_packet(arrival_, layer);
    case Kind::ip_fragment:
      return on_fragment(layer, frame);
    case Kind::s1ap:
      return on_bare_pdu(layer, System::eps);
    case Kind::ngap:
      return on_bare_pdu(layer, System::fivegs);
    case Kind::gsmtap:
      return on_radio(layer, RadioPayload::Kind::gsmtap);
    case Kind::mac_lte:
      if (as_text(layer.data).starts_with(mac_lte_signature)) layer.data = after(layer.data, mac_lte_signature.size());
      layer.destination = {};
      return on_radio(layer, RadioPayload::Kind::mac);
    case Kind::logged_nas:
      return on_radio(layer, RadioPayload::Kind::logged_nas);
    case Kind::exported_nas:
      return on_radio(layer, RadioPayload::Kind::exported_nas);
    case Kind::exported_rrc:
      return on_radio(layer, RadioPayload::Kind::exported_rrc);
    case Kind::nr_radio:
      diagnostics_.note(Anomaly::nr_radio, frame.id);
      return false;
    case Kind::encrypted_esp:
      diagnostics_.note(Anomaly::encrypted_esp, frame.id);
      return false;
    case Kind::unknown_link:
      diagnostics_.note(Anomaly::unknown_link, frame.id, fmt::format("link type {}", frame.link));
      return false;
    case Kind::malformed:
      diagnostics_.note(Anomaly::malformed_frame, frame.id, layer.text);
      return false;
    default:
      return false;
  }
}

bool Demux::on_fragment(Layer& layer, const capture::Frame& frame) {
  const Layer::Fragment piece = layer.fragment;
  const Layer::Kind inside = kind_of_ip_protocol(piece.protocol);
  const bool signalling = inside == Layer::Kind::sctp || (inside == Layer::Kind::udp && piece.offset == 0 &&
                                                          ByteReader(after(layer.data, 2)).u16() == port_gsmtap);
  if (layer.truncated || ++datagrams_joined_ > most_nested_datagrams) return signalling;
  const std::optional<Fragments> datagram =
      reassembly_.add(arrival_.at, {layer.source, layer.destination, piece.identification, piece.protocol},
                      {piece.offset, piece.last, layer.data, signalling});
  if (!datagram) return signalling;
  arrival_.pieces = datagram->frames();
  layer.kind = inside;
  layer.data = datagram->whole();
  return deliver(layer, frame);
}

bool Demux::on_bare_pdu(const Layer& layer, System system) {
  const Flow flow{.system = system};
  if (layer.truncated) {
    ap_.on_gap(arrival_.at, flow);
  } else if (!is_copy(layer)) {
    ap_.on_pdu({.at = arrival_.at, .flow = flow, .data = layer.data, .late = arrival_.late});
  }
  return true;
}

bool Demux::on_radio(const Layer& layer, RadioPayload::Kind kind) {
  if (layer.truncated) {
    radio_.on_radio({RadioPayload::Kind::lost, arrival_.at});
  } else if (!is_copy(layer)) {
    radio_.on_radio({kind, arrival_.at, layer.data, layer.destination, arrival_.pieces, layer.text, layer.direction});
  }
  return true;
}

bool Demux::is_copy(const Layer& layer) {
  const uint64_t channel =
      layer.text.empty() ? static_cast<uint64_t>(layer.destination) : hash_of(as_bytes(layer.text));
  if (!duplicates_.is_copy(arrival_.at.time, layer.data, channel)) return false;
  ++diagnostics_.counts.copies_merged;
  return true;
}

}  // namespace nasverdict::transport

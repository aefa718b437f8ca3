#include "radio/epan/epan_rrc.h"

namespace nasverdict::radio {
namespace {

using wireshark::bytes_of;
using wireshark::is_signed;
using wireshark::is_unsigned;
using wireshark::value_of;

/// Far above the encapsulations that Wireshark knows.
constexpr int own_encapsulation = 0x4e56;

uint32_t number_of(field_info* field) { return fvalue_get_uinteger(value_of(field)); }
uint8_t octet_of(field_info* field) { return static_cast<uint8_t>(number_of(field)); }

bool is_number(ftenum type) { return is_unsigned(type) || is_signed(type) || type == FT_BOOLEAN || type == FT_NONE; }

int64_t any_number_of(field_info* field) {
  const ftenum type = field->hfinfo->type;
  if (type == FT_BOOLEAN) return fvalue_get_uinteger64(value_of(field)) != 0;
  if (is_signed(type)) return fvalue_get_sinteger(value_of(field));
  return type == FT_NONE ? 1 : number_of(field);
}

std::string_view value_name_of(field_info* field) {
  const auto* names = static_cast<const value_string*>(field->hfinfo->strings);
  const char* name = names ? try_val_to_str(number_of(field), names) : nullptr;
  return name ? name : "";
}

/// NB-IoT and wideband number their causes differently, so go by the name.
Value cause_of(field_info* field) {
  const std::string_view name = value_name_of(field);
  const auto* const known = std::find_if(establishment_causes.begin(), establishment_causes.end() - 1,
                                         [&](auto cause) { return name.starts_with(cause); });
  return Value::of(known - establishment_causes.begin());
}

/// One name can stand for several fields.
std::vector<const header_field_info*> fields_named(const char* name) {
  std::vector<const header_field_info*> fields;
  for (const header_field_info* field = proto_registrar_get_byname(name); field;) {
    fields.push_back(field);
    field = field->same_name_prev_id == -1 ? nullptr
                                           : proto_registrar_get_nth(static_cast<guint>(field->same_name_prev_id));
  }
  return fields;
}

/// Wireshark reports a malformed PDU by longjmp, so nothing in here may have a destructor.
bool dissect(dissector_handle_t handle, epan_dissect_t* dissection) {
  volatile bool whole = true;
  TRY { call_dissector_only(handle, dissection->tvb, &dissection->pi, dissection->tree, nullptr); }
  CATCH_ALL { whole = false; }
  ENDTRY;
  return whole;
}

}  // namespace

struct EpanRrc::Collector {
  RrcFields& fields;
  Channel channel;
  uint8_t mme_code = 0;
  std::optional<uint8_t> ebi{};  ///< Of the DRB-ToAddMod being read, where it comes before the DRB identity.
};

/// A PDU that waits for Wireshark to dissect an empty packet.
struct EpanRrc::Job {
  EpanRrc& decoder;
  RrcChannel channel;
  Bytes pdu;
  RrcFields& fields;
  bool whole = false;
  std::exception_ptr failure{};

  static inline Job* current = nullptr;

  static int on_packet(tvbuff_t* /*tvb*/, packet_info* packet, proto_tree* /*tree*/, void* /*data*/) {
    Job& job = *current;
    try {
      job.whole = job.decoder.decode_in(*packet, job.channel, job.pdu, job.fields);
    } catch (...) {
      job.failure = std::current_exception();
    }
    return 1;  // Zero would reject the packet.
  }
};

EpanRrc::EpanRrc() {
  constexpr std::array channels{"ul.ccch", "dl.ccch", "ul.dcch", "dl.dcch", "pcch", "bcch.dl.sch"};
  for (size_t narrowband = 0; narrowband < 2; ++narrowband) {
    for (size_t channel = 0; channel < channels.size(); ++channel) {
      const std::string name = std::string("lte-rrc.") + channels[channel] + (narrowband ? ".nb" : "");
      dissector_handle_t handle = handles_[narrowband][channel] = find_dissector(name.c_str());
      if (!handle) throw Error("this Wireshark has no dissector " + name);
      protocol_states_.emplace_back(dissector_handle_get_protocol_index(handle), true);
    }
  }
  // Their guesses at ciphertext cost time, and the user's settings must not change a verdict.
  for (const char* name : {"nas-eps", "nr-rrc"})
    protocol_states_.emplace_back(proto_get_id_by_filter_name(name), false);
  std::sort(protocol_states_.begin(), protocol_states_.end());
  protocol_states_.erase(std::unique(protocol_states_.begin(), protocol_states_.end()), protocol_states_.end());
  std::erase_if(protocol_states_,
                [](const auto& state) { return state.first < 0 || !proto_can_toggle_protocol(state.first); });

  const auto want_all = [&](std::initializer_list<const char*> names, Handler handler) {
    for (const char* name : names) want(name, handler, name == *names.begin());
  };
  want_all(
      {"dedicatedInfoNAS", "DedicatedInfoNAS", "dedicatedInfoNAS_r13", "dedicatedInfoNAS_r15", "dedicatedInfoNAS_r16"},
      [](Collector& c, field_info* f) { c.fields.nas.emplace_back(bytes_of(f).begin(), bytes_of(f).end()); });
  want_all({"establishmentCause", "establishmentCause_r13", "establishmentCause_r15"},
           [](Collector& c, field_info* f) { c.fields.establishment_cause = cause_of(f); });
  want_all({"extendedWaitTime_r10", "extendedWaitTime_r13", "extendedWaitTime_r15"}, [](Collector& c, field_info* f) {
    c.fields.extended_wait_time = Value::of(std::chrono::seconds{number_of(f)});
  });
  want_all({"eps_BearerIdentity", "eps_BearerIdentity_r12", "eps_BearerIdentity_r13"},
           [](Collector& c, field_info* f) { c.ebi = octet_of(f); });
  want_all({"drb_Identity", "drb_Identity_r12", "drb_Identity_r13"}, [](Collector& c, field_info* f) {
    if (c.ebi) c.fields.drbs_added.push_back({octet_of(f), *c.ebi});
    c.ebi.reset();
  });
  want_all({"DRB_Identity"}, [](Collector& c, field_info* f) { c.fields.drbs_released.push_back(octet_of(f)); });
  want_all({"drx_Config", "drx_Config_r13"},
           [](Collector& c, field_info* f) { c.fields.drx_config = Value::of(number_of(f)); });
  want_all({"mmec"}, [](Collector& c, field_info* f) { c.mme_code = static_cast<uint8_t>(big_endian(bytes_of(f))); });
  want_all({"m_TMSI"}, [](Collector& c, field_info* f) {
    c.fields.identities.push_back({make_stmsi(c.mme_code, static_cast<uint32_t>(big_endian(bytes_of(f))))});
  });
  want_all({"imsi"}, [](Collector& c, field_info*) { c.fields.identities.emplace_back(); });
  want_all({"IMSI_Digit"}, [](Collector& c, field_info* f) {
    if (!c.fields.identities.empty()) c.fields.identities.back().imsi += static_cast<char>('0' + number_of(f));
  });
  want_all({"cn_Domain"}, [](Collector& c, field_info* f) {
    // A record with a 5G identity adds none here.
    if (!c.fields.identities.empty() && !c.fields.identities.back().paging_domain.present())
      c.fields.identities.back().paging_domain = Value::of(number_of(f));
  });
  want_all({"releaseCause", "releaseCause_r13", "reestablishmentCause", "reestablishmentCause_r13",
            "reestablishmentCause_r14"},
           [](Collector& c, field_info* f) {
             c.fields.cause = Value::of(number_of(f));
             c.fields.cause_name = value_name_of(f);
           });
  want_all({"waitTime"},
           [](Collector& c, field_info* f) { c.fields.wait_time = Value::of(std::chrono::seconds{number_of(f)}); });
  want_all({"mobilityControlInfo_element"}, [](Collector& c, field_info*) { c.fields.mobility = true; });
  want_all({"newUE_Identity", "c_RNTI"},
           [](Collector& c, field_info* f) { c.fields.rnti = static_cast<uint16_t>(big_endian(bytes_of(f))); });
  want_all({"targetPhysCellId"},
           [](Collector& c, field_info* f) { c.fields.pci = static_cast<uint16_t>(number_of(f)); });
  want_all({"physCellId"}, [](Collector& c, field_info* f) {
    if (c.channel == Channel::ul_ccch) c.fields.pci = static_cast<uint16_t>(number_of(f));
  });
  want_all({"dl_CarrierFreq", "dl_CarrierFreq_v9e0", "carrierFreq", "carrierFreq_v9e0"},
           [](Collector& c, field_info* f) {
             if (is_unsigned(f->hfinfo->type)) c.fields.earfcns.push_back(number_of(f));
           });
  want_all({"nextHopChainingCount", "nextHopChainingCount_r13"},
           [](Collector& c, field_info* f) { c.fields.next_hop_count = octet_of(f); });
  want_all({"keyChangeIndicator"}, [](Collector& c, field_info* f) { c.fields.key_change = any_number_of(f) != 0; });
  want_all({"cipheringAlgorithm"}, [](Collector& c, field_info* f) { c.fields.ciphering = octet_of(f); });
  want_all({"integrityProtAlgorithm"}, [](Collector& c, field_info* f) { c.fields.integrity = octet_of(f); });
}

void EpanRrc::want(const char* name, Handler handler, bool required) {
  const std::string full_name = std::string("lte-rrc.") + name;
  const auto fields = fields_named(full_name.c_str());
  if (fields.empty() && required) throw Error("this Wireshark has no field " + full_name);
  for (const header_field_info* field : fields) {
    primed_.push_back(field->id);
    handlers_[field->id] = handler;
  }
}

bool EpanRrc::watch(const std::string& name, uint16_t index) {
  bool found = false;
  for (const header_field_info* field : fields_named(name.c_str())) {
    if (!is_number(field->type)) continue;
    if (watched_.insert_or_assign(field->id, index).second) primed_.push_back(field->id);
    found = true;
  }
  return found;
}

std::vector<std::string> EpanRrc::field_names() const {
  std::vector<std::string> names;
  void* cookie = nullptr;
  const int protocol = proto_get_id_by_filter_name("lte_rrc");
  for (const auto* field = proto_get_first_protocol_field(protocol, &cookie); field;
       field = proto_get_next_protocol_field(protocol, &cookie)) {
    if (is_number(field->type)) names.emplace_back(field->abbrev);
  }
  return names;
}

bool EpanRrc::is_own_packet(const packet_info& packet) {
  return packet.rec->rec_type == REC_TYPE_PACKET && packet.rec->rec_header.packet_header.pkt_encap == own_encapsulation;
}

bool EpanRrc::decode(RrcChannel channel, Bytes pdu, RrcFields& fields) {
  if (channel.channel == Channel::other) return true;
  return host_ ? decode_in(*host_, channel, pdu, fields) : decode_in_own_packet(channel, pdu, fields);
}

/// Dissectors need the memory scope that only a whole dissection opens. So this dissects an empty packet of a private
/// encapsulation, whose dissector calls back.
bool EpanRrc::decode_in_own_packet(RrcChannel channel, Bytes pdu, RrcFields& fields) {
  [[maybe_unused]] static const bool is_registered = [] {
    dissector_add_uint("wtap_encap", own_encapsulation, create_dissector_handle(Job::on_packet, -1));
    return true;
  }();
  if (!own_packet_) own_packet_.reset(epan_dissect_new(session_, FALSE, FALSE));

  wtap_rec record{};
  record.rec_type = REC_TYPE_PACKET;
  record.rec_header.packet_header.pkt_encap = own_encapsulation;
  frame_data frame{};
  frame_data_init(&frame, 1, &record, 0, 0);
  frame.visited = 1;  // Other postdissectors must not take it for a part of the capture.
  Job job{*this, channel, pdu, fields};
  Job::current = &job;
  wireshark::dissect_empty_packet(own_packet_.get(), &record, &frame);
  Job::current = nullptr;
  epan_dissect_reset(own_packet_.get());
  frame_data_destroy(&frame);
  if (job.failure) std::rethrow_exception(job.failure);
  return job.whole;
}

bool EpanRrc::decode_in(const packet_info& host, RrcChannel channel, Bytes pdu, RrcFields& fields) {
  if (!dissection_) dissection_.reset(epan_dissect_new(session_, TRUE, FALSE));
  epan_dissect_t* dissection = dissection_.get();
  for (const int id : primed_) epan_dissect_prime_with_hfid(dissection, id);

  // A frame of its own, so that the dissector finds none of the host's per-frame state.
  frame_data frame = *host.fd;
  frame.pfd = nullptr;
  frame.visited = 1;
  wtap_rec record = *host.rec;
  record.block = nullptr;  // A reset would free it under the host.
  packet_info& packet = dissection->pi;
  packet.epan = session_;
  packet.rec = &record;
  packet.num = host.num;
  packet.fd = &frame;
  packet.current_proto = "lte-rrc";
  packet.layers = wmem_list_new(packet.pool);
  packet.flags.in_error_pkt = 1;  // Keeps expert items out of the host's list.
  const auto size = static_cast<int>(pdu.size());
  // With in_error_pkt Wireshark swallows a read past the reported length, but not one past the captured length.
  dissection->tvb = tvb_new_real_data(pdu.data(), static_cast<guint>(size), size + (1 << 20));

  const auto swap_protocol_states = [&] {
    for (auto& [protocol, enabled] : protocol_states_) {
      const bool before = proto_is_protocol_enabled(find_protocol_by_id(protocol));
      proto_set_decoding(protocol, enabled);
      enabled = before;
    }
  };
  swap_protocol_states();
  const bool whole = dissect(handles_[channel.narrowband][static_cast<size_t>(channel.channel)], dissection);
  swap_protocol_states();

  Collector collector{fields, channel.channel};
  collect(dissection->tree, collector);
  g_slist_free(frame.pfd);
  epan_dissect_reset(dissection);
  return whole;
}

void EpanRrc::collect(const proto_node* node, Collector& collector) const {
  for (const proto_node* child = node->first_child; child; child = child->next) {
    if (field_info* field = child->finfo) {
      const int id = field->hfinfo->id;
      if (const auto handler = handlers_.find(id); handler != handlers_.end()) handler->second(collector, field);
      if (const auto watched = watched_.find(id); watched != watched_.end()) {
        collector.fields.extra.push_back({watched->second, any_number_of(field)});
      }
    }
    collect(child, collector);
  }
}

}  // namespace nasverdict::radio

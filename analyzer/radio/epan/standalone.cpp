// The loadable module that gives the command an RrcDecoder. It is apart from the program because merely
// linking libwireshark would cost every run more than judging a small S1 capture does.
#include <wsutil/filesystem.h>
#include <wsutil/privileges.h>

#include "radio/epan/epan_rrc.h"

namespace nasverdict::radio {
namespace {

/// Dissectors need the packet scope that only a whole dissection opens, so each PDU becomes a frame of a
/// private link type, whose dissector calls back.
class StandaloneRrc final : public EpanRrc {
 public:
  StandaloneRrc() : session_(nullptr, epan_free), outer_(nullptr, epan_dissect_free) {
    static const packet_provider_funcs no_provider{};
    session_.reset(epan_new(nullptr, &no_provider));
    outer_.reset(epan_dissect_new(session_.get(), FALSE, FALSE));
    dissector_add_uint("wtap_encap", WTAP_ENCAP_USER15, create_dissector_handle(on_frame, -1));
  }

  bool decode(RrcChannel channel, Bytes pdu, RrcFields& fields) override {
    Job job{this, channel, pdu, &fields};
    current = &job;
    wtap_rec record{};
    record.rec_type = REC_TYPE_PACKET;
    record.rec_header.packet_header.caplen = record.rec_header.packet_header.len = static_cast<guint32>(pdu.size());
    record.rec_header.packet_header.pkt_encap = WTAP_ENCAP_USER15;
    frame_data frame{};
    frame_data_init(&frame, 1, &record, 0, 0);
    wireshark::dissect_record(outer_.get(), &record, &frame, pdu);
    epan_dissect_reset(outer_.get());
    frame_data_destroy(&frame);
    current = nullptr;
    if (job.failure) std::rethrow_exception(job.failure);
    return job.whole;
  }

 private:
  struct Job {
    StandaloneRrc* decoder;
    RrcChannel channel;
    Bytes pdu;
    RrcFields* fields;
    bool whole = false;
    std::exception_ptr failure{};
  };
  static inline Job* current = nullptr;

  static int on_frame(tvbuff_t* tvb, packet_info* packet, proto_tree* /*tree*/, void* /*data*/) {
    Job& job = *current;
    try {
      job.decoder->set_host(packet);
      job.whole = job.decoder->EpanRrc::decode(job.channel, job.pdu, *job.fields);
    } catch (...) {
      job.failure = std::current_exception();
    }
    return static_cast<int>(tvb_captured_length(tvb));
  }

  std::unique_ptr<epan_t, decltype(&epan_free)> session_;
  std::unique_ptr<epan_dissect_t, decltype(&epan_dissect_free)> outer_;
};

}  // namespace
}  // namespace nasverdict::radio

/// Call once, after start_wiretap(). The decoder lives as long as the process. Throws Error.
extern "C" __attribute__((visibility("default"))) nasverdict::radio::RrcDecoder* nasverdict_start_rrc() {
  init_process_policies();
  g_free(configuration_init("nasverdict", nullptr));
  if (!epan_init(nullptr, nullptr, FALSE)) throw nasverdict::Error("libwireshark could not be started");
  return new nasverdict::radio::StandaloneRrc;
}

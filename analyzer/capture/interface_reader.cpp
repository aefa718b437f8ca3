#include "capture/interface_reader.h"

#include <fmt/format.h>
#include <pcap/pcap.h>

#include <array>
#include <atomic>
#include <filesystem>
#include <optional>
#include <utility>

#include "core/library.h"

#define PCAP(function) NASVERDICT_FROM(NASVERDICT_LIBPCAP, function)

namespace nasverdict::capture {
namespace {

/// The default filter, which takes all that may hold signalling.
std::string signalling_filter(int link) {
  // Of GTP-U over IPv4, only SCTP and ESP are taken. The inner header follows 8, 12 or 16 octets of GTP.
  std::string in_gtp = "ip6";
  for (const int inner : {16, 20, 24}) {
    in_gtp +=
        fmt::format(" or (udp[{}] & 0xf0 = 0x40 and (udp[{}] = 132 or udp[{}] = 50))", inner, inner + 9, inner + 9);
    in_gtp +=
        fmt::format(" or (udp[{}] & 0xf0 = 0x60 and (udp[{}] = 132 or udp[{}] = 50))", inner, inner + 6, inner + 6);
  }
  std::string filter = fmt::format(
      "sctp or proto 4 or proto 41 or proto 47 or proto 50 or proto 51"  // IP in IP, GRE, ESP and AH.
      " or udp port 4729 or udp port 5847"                               // GSMTAP and srsRAN's MAC.
      " or udp port 4500 or udp port 9899"                               // ESP and SCTP over UDP.
      " or udp dst port 4789 or udp dst port 8472 or udp dst port 6081 or udp dst port 37008"  // VXLAN, Geneve, TZSP.
      " or (ip and ip[6:2] & 0x3fff != 0) or (ip6 and ip6[6] = 44)"  // Fragments, which may show no port.
      " or (udp dst port 2152 and ({}))",
      in_gtp);
  if (link != DLT_EN10MB) return filter;
  // MPLS and PPPoE are taken whole.
  filter = "ether proto 0x8847 or ether proto 0x8864 or " + filter;
  return fmt::format("{0} or (vlan and ({0} or (vlan and ({0}))))", filter);
}

class Interface final : public Reader {
 public:
  Interface(const std::string& name, const std::string& filter, const Warn& warn)
      : name_(name), handle_(nullptr, PCAP(pcap_close)) {
    std::array<char, PCAP_ERRBUF_SIZE> error{};
    handle_.reset(PCAP(pcap_create)(name.c_str(), error.data()));
    if (!handle_) throw Error(fmt::format("{}: {}", name, error.data()));
    PCAP(pcap_set_snaplen)(pcap(), 65535);
    PCAP(pcap_set_promisc)(pcap(), 1);  // Mirror ports.
    PCAP(pcap_set_timeout)(pcap(), 20);
    PCAP(pcap_set_buffer_size)(pcap(), 64 << 20);
    PCAP(pcap_set_tstamp_precision)(pcap(), PCAP_TSTAMP_PRECISION_NANO);
    activate(warn);
    nanoseconds_ = PCAP(pcap_get_tstamp_precision)(pcap()) == PCAP_TSTAMP_PRECISION_NANO;
    link_ = PCAP(pcap_datalink)(pcap());
    // The kernel cannot filter netfilter's log, and its rules have chosen the packets already.
    if (!filter.empty() || link_ != DLT_NFLOG) set_filter(filter.empty() ? signalling_filter(link_) : filter);
  }

  bool read(Frame& frame) override {
    pcap_pkthdr* header = nullptr;
    const u_char* data = nullptr;
    int status = 0;
    while (status == 0 && !interrupted_) status = PCAP(pcap_next_ex)(pcap(), &header, &data);
    if (status == PCAP_ERROR) damage_.push_back({{0, count_ + 1}, PCAP(pcap_geterr)(pcap())});
    if (status != 1) return false;
    frame = {};
    frame.id = {0, ++count_};
    frame.timestamp = make_timestamp(header->ts.tv_sec, header->ts.tv_usec * (nanoseconds_ ? 1 : 1000));
    frame.link = link_;
    frame.data = {data, header->caplen};
    frame.wire_size = header->len;
    frame.dropped_before = new_drops(frame.timestamp);
    // The kernel drops at the far end of its buffer, so the gap lies anywhere up to the first frame from now.
    if (frame.dropped_before != 0) backlog_until_ = std::chrono::system_clock::now().time_since_epoch();
    frame.near_drop = backlog_until_.has_value();
    if (frame.timestamp > backlog_until_) backlog_until_.reset();
    return true;
  }

  void interrupt() override {
    interrupted_ = true;
    PCAP(pcap_breakloop)(pcap());
  }
  std::vector<Damage> damage() const override { return damage_; }

 private:
  pcap_t* pcap() const { return handle_.get(); }

  void activate(const Warn& warn) {
    const int status = PCAP(pcap_activate)(pcap());
    if (status > 0 && warn)
      warn(fmt::format("{}: {}", name_,
                       status == PCAP_WARNING ? PCAP(pcap_geterr)(pcap()) : PCAP(pcap_statustostr)(status)));
    if (status >= 0) return;
    if (status == PCAP_ERROR_PERM_DENIED || status == PCAP_ERROR_PROMISC_PERM_DENIED) {
      std::error_code ignored;
      throw Error(fmt::format(
          "{0}: no permission to capture; run as root, or run 'sudo setcap cap_net_raw,cap_net_admin=eip {1}', "
          "or pipe from dumpcap: 'dumpcap -i {0} -w - | nasverdict check -'",
          name_, std::filesystem::read_symlink("/proc/self/exe", ignored).string()));
    }
    throw Error(fmt::format("{}: {}", name_,
                            status == PCAP_ERROR ? PCAP(pcap_geterr)(pcap()) : PCAP(pcap_statustostr)(status)));
  }

  void set_filter(const std::string& text) {
    bpf_program program{};
    const std::unique_ptr<bpf_program, decltype(&pcap_freecode)> owner(&program, PCAP(pcap_freecode));
    if (PCAP(pcap_compile)(pcap(), &program, text.c_str(), 1, PCAP_NETMASK_UNKNOWN) != 0 ||
        PCAP(pcap_setfilter)(pcap(), &program) != 0) {
      throw Error(fmt::format("{}: capture filter: {}", name_, PCAP(pcap_geterr)(pcap())));
    }
  }

  uint32_t new_drops(Time now) {
    pcap_stat stats{};
    if (std::chrono::abs(now - drops_read_) < 10ms || PCAP(pcap_stats)(pcap(), &stats) != 0) return 0;
    drops_read_ = now;
    const uint32_t drops = stats.ps_drop + stats.ps_ifdrop;  // By the kernel, and by the network card.
    return drops - std::exchange(drops_, drops);
  }

  std::string name_;
  std::unique_ptr<pcap_t, decltype(&pcap_close)> handle_;
  std::atomic<bool> interrupted_ = false;
  bool nanoseconds_ = false;
  int link_ = 0;
  uint32_t count_ = 0;
  uint32_t drops_ = 0;
  Time drops_read_{};
  std::optional<Time> backlog_until_;
  std::vector<Damage> damage_;
};

}  // namespace

std::unique_ptr<Reader> open_interface(const std::string& name, const std::string& filter, const Warn& warn) {
  return std::make_unique<Interface>(name, filter, warn);
}

}  // namespace nasverdict::capture

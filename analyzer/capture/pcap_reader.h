// A quick reader for the ordinary pcap and pcapng files that tcpdump and dumpcap write from a network interface.
// Wiretap allocates for every record, and this does not. It never reports a fault in a file: at the first thing that is
// out of the ordinary it stops, and wiretap reads the rest.
#pragma once

#include <fstream>
#include <memory>

#include "capture/frame.h"

namespace nasverdict::capture {

class PcapReader {
 public:
  /// Null unless it is a regular file whose first few packets are ordinary.
  static std::unique_ptr<PcapReader> open(const std::string& path);

  /// Fills in all of a frame but its id. False at the end, and at anything out of the ordinary.
  bool read(Frame& frame) { return is_pcapng_ ? read_pcapng_blocks(frame) : read_pcap_record(frame); }
  /// Goes to the first record. False if the file does not start in an ordinary way.
  bool start();
  /// Once read() has returned false: whether that was the end.
  bool is_read_whole() const { return whole_; }
  int64_t octets_read() const { return octets_read_; }
  /// By the latest statistics block of each interface.
  uint64_t frames_dropped() const;

 private:
  struct Interface {
    int link;
    uint64_t ticks_per_second;
    uint64_t dropped = 0;
  };

  explicit PcapReader(const std::string& path);
  bool read_pcap_record(Frame& frame);
  bool read_pcapng_blocks(Frame& frame);
  bool add_interface(Bytes body);
  bool read_statistics(Bytes body);
  bool describe_packet(Bytes body, Frame& frame) const;
  Bytes take_block();

  /// Makes `rest_` at least this long, if the file has that much.
  bool want(size_t size) { return rest_.size() >= size || refill(size); }
  bool refill(size_t size);
  bool is_at_end();

  std::ifstream file_;
  Buffer buffer_;
  Bytes rest_;
  int64_t octets_read_ = 0;
  bool is_pcapng_ = false;
  bool whole_ = false;
  std::vector<Interface> interfaces_;
};

}  // namespace nasverdict::capture

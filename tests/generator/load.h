// Large captures for the benchmark, written as they are made.
#pragma once

#include <cstdint>
#include <string>

namespace nasverdict::generator {

struct LoadOptions {
  uint32_t ues = 10'000;
  bool ciphered = false;  ///< EEA2, with a key of its own for each UE.
  bool idle = false;      ///< Each UE only attaches and goes idle.
  std::string key_file;
  bool n2 = false;  ///< 5G on N2 in place of LTE on S1.
};

/// 100 new UEs a second on 16 eNBs. Every second one runs case 10.8.7; the others come back from idle for a
/// second PDN. One in a thousand resends too early.
///
/// On N2 each UE registers, gets a PDU session, goes idle, is paged and asks for a second one. Every second UE gets no
/// answer to that until it has resent the request twice; one in a thousand resends too early.
void write_s1_load(const std::string& path, const LoadOptions& options);

/// One UE among system information, paging and measurement reports.
void write_modem_load(const std::string& path, uint32_t frames);

}  // namespace nasverdict::generator

// Every bound on what input can make the analyzer hold. docs/performance.md says what happens past each.
#pragma once

#include <cstddef>

#include "core/types.h"

namespace nasverdict::limits {

inline constexpr size_t sorted_octets = 4 << 20;      ///< Of frames that wait to be put in order.
inline constexpr size_t ip_datagrams = 256;           ///< Being reassembled; each at most 64 KiB.
inline constexpr size_t sctp_associations = 65536;    ///< Address and port pairs.
inline constexpr size_t sctp_message = 256 << 10;     ///< Octets in one reassembled message.
inline constexpr size_t sctp_buffered = 32 << 20;     ///< Octets in all unfinished messages.
inline constexpr size_t sctp_held_chunks = 8192;      ///< Waiting for a missing TSN.
inline constexpr size_t sctp_held_octets = 32 << 20;  ///< The same, in octets.
inline constexpr size_t s1_connections = 1'000'000;
inline constexpr size_t connections_with_one_id = 256;  ///< Searched for an MME or AMF UE id that several have.
inline constexpr size_t served_ids = 256;               ///< GUMMEIs listed for one MME.
inline constexpr size_t modem_logs = 1024;              ///< Addresses that GSMTAP is sent to.
inline constexpr size_t held_copies = 256;              ///< Messages of one modem log waiting for their copies.
inline constexpr size_t radio_connections = 4096;
inline constexpr size_t rlc_buffered = 32 << 10;  ///< Octets per bearer and direction.

inline constexpr size_t ues = 500'000;
inline constexpr size_t quiet_ues = 50'000;  ///< Above this many UEs, the quiet ones are forgotten early.
inline constexpr Time quiet_time = 5min;
inline constexpr Time ue_expiry = 24h;
inline constexpr size_t runs_per_ue = 64;
inline constexpr size_t open_runs = 250'000;

inline constexpr size_t rule_file = 1 << 20;
inline constexpr size_t rule_nesting = 32;
inline constexpr size_t rule_nodes = 100'000;  ///< YAML nodes in a file, aliases expanded.
inline constexpr size_t rule_steps = 512;
inline constexpr size_t rule_states = 4096;
inline constexpr size_t rule_variables = 12;
inline constexpr size_t key_file = 64 << 20;

}  // namespace nasverdict::limits

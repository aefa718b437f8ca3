// A script as a Qualcomm modem logs it.
#pragma once

#include <string>

#include "generator/script.h"

namespace nasverdict::generator {

struct DiagRecord {
  Time time{};  ///< Since the start of the script.
  uint16_t code = 0;
  Buffer body{};
  uint8_t sim = 0;      ///< 0 on a modem that has one SIM and does not say so.
  std::string label{};  ///< Of the item that it carries.
};
using DiagRecords = std::vector<DiagRecord>;

struct DiagOptions {
  uint8_t rrc_version = 20;  ///< 0 leaves RRC out.
  bool protected_copies = false;
  uint8_t sim = 0;
  uint16_t pci = 301;
  uint32_t earfcn = 66'786;
};

/// Plain uplink records are padded, and the ESM message of an ATTACH ACCEPT is logged once more, as real modems do.
DiagRecords diag_records(const Script& script, const DiagOptions& options = {});
/// `subtype` is the channel's number in GSMTAP version 2. `segment` is for version 30 and later.
DiagRecord diag_rrc_record(Time time, uint8_t subtype, Bytes pdu, const DiagOptions& options, uint8_t segment = 0);
DiagRecords interleaved(DiagRecords a, const DiagRecords& b);

enum class DiagFile : uint8_t { qmdl, qmdl2, qmdl2_without_hdlc, dlf, hdf };
/// Each record is followed by one that holds no signalling. With `clock_set` false, time starts in 1980.
Buffer diag_file(const DiagRecords& records, DiagFile kind = DiagFile::qmdl, bool clock_set = true);

/// A .qmdl file of about this size, nearly all of it measurements and debug messages. "-" is standard output.
void write_diag_load(const std::string& path, uint32_t megabytes);
/// For the end-to-end tests: runs of case 10.8.7, on one SIM and on two, and a GSMTAP log with ciphered NAS.
void write_diag_fixtures(const std::string& folder);

}  // namespace nasverdict::generator

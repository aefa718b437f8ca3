// Reads the log of a Qualcomm modem as GSMTAP frames: one for each record that holds signalling, and one for each
// stretch of damage.
#pragma once

#include "capture/file_format.h"

namespace nasverdict::capture {

bool is_diag_log(OctetStream& input);
/// is_diag_log() must hold.
std::unique_ptr<FileReader> open_diag_log(std::unique_ptr<OctetStream> input);

}  // namespace nasverdict::capture

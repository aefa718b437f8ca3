// What reading a NAS PDU has shown of its security.
#pragma once

#include "core/types.h"
#include "security/nas_count.h"

namespace nasverdict::security {

/// `malformed` is for a PDU that is not even a message of a known type. A known one with bad IEs has defects.
enum class NasStatus : uint8_t { clear, deciphered, ciphered, malformed };
/// `doubtful` is a MAC that does not fit, where a change of keys that the tap missed could explain it.
enum class MacCheck : uint8_t { not_checked, good, bad, doubtful };

struct Protection {
  NasStatus status = NasStatus::malformed;
  std::optional<nas::Header> header;  ///< Null for a plain copy, which has lost it.
  MacCheck mac = MacCheck::not_checked;
  Sequence sequence = Sequence::none;
  uint32_t count = 0;
  /// An initial message of the UE whose MAC was doubtful, and is now proved bad: this one has the next COUNT and fits.
  FrameId earlier_bad_mac;
  bool null_integrity = false;  ///< EIA0 or NIA0, under which a COUNT may repeat (4.4.3.2).
  bool inferred = false;        ///< Taken as clear with no SECURITY MODE COMMAND seen.
  bool guess = false;           ///< Inferred, from too few octets to rule out chance.

  bool is_readable() const { return status == NasStatus::clear || status == NasStatus::deciphered; }
};

}  // namespace nasverdict::security

// NAS messages as lists of named parts, so that a test can change one thing in a conforming run.
#pragma once

#include <optional>
#include <string>

#include "core/identities.h"
#include "core/types.h"
#include "generator/octets.h"

namespace nasverdict::generator {

struct Nas {
  Direction direction = Direction::uplink;
  uint8_t type = 0;  ///< 0 for SERVICE REQUEST.
  uint8_t ebi = 0;
  uint8_t pti = 0;
  /// Each with its IEI and length. An empty one keeps the place of an optional IE.
  std::vector<std::pair<std::string_view, Buffer>> parts{};
  std::string label{};  ///< The step that it plays.

  // Departures from what the security context would give.
  std::optional<uint8_t> header{};
  bool bad_mac = false;
  int count_step = 0;  ///< -1 uses the COUNT before again.

  System system = System::eps;  ///< In 5GS, `ebi` is the PDU session identity.

  /// Throws if there is no such part.
  Buffer& operator[](std::string_view name);
  bool has(std::string_view name) const;
  Nas with(std::string_view name, std::string_view digits) const;
  /// Leaves out the part "transport", which belongs to the 5GMM message around a 5GSM message.
  Buffer encode() const;
};

Buffer apn(std::string_view name);
Buffer imsi_identity(std::string_view digits);
Buffer guti(uint32_t m_tmsi);

Nas attach_request(const Buffer& identity, const Nas& pdn_request);
Nas attach_accept(uint32_t m_tmsi, const Nas& activation);
Nas attach_complete();
Nas attach_reject(uint8_t cause);
/// RAND, AUTN and RES are filled in when the script is played.
Nas authentication_request(uint8_t ksi = 0);
Nas authentication_response();
Nas authentication_failure();
Nas security_mode_command(uint8_t ksi = 0);
Nas security_mode_complete();
Nas identity_request();
Nas identity_response(std::string_view imsi);
Nas service_request();
Nas extended_service_request(uint32_t m_tmsi);
Nas control_plane_service_request(const Nas& esm);
Nas service_reject(uint8_t cause);
Nas tau_request(uint32_t m_tmsi, uint8_t bearer_status);
Nas tau_accept(uint32_t m_tmsi, uint8_t bearer_status);
Nas tau_complete();
Nas tau_reject(uint8_t cause);
Nas guti_reallocation(uint32_t m_tmsi);
Nas detach_request(uint32_t m_tmsi, bool switch_off);
Nas detach_accept();
/// A message with no IEs, or with only a cause.
Nas bare(Direction direction, uint8_t type, std::optional<uint8_t> cause = std::nullopt);

/// An empty name leaves the APN out.
Nas pdn_request(uint8_t pti, std::string_view name);
Nas pdn_disconnect(uint8_t pti, uint8_t ebi);
Nas allocation_request(uint8_t pti, uint8_t ebi);
Nas modification_request(uint8_t pti, bool release);
/// The network's reject of a request.
Nas reject(const Nas& request, uint8_t cause);
Nas activate_default(uint8_t ebi, uint8_t pti, std::string_view name);
Nas activate_dedicated(uint8_t ebi, uint8_t pti, uint8_t linked);
Nas modify(uint8_t ebi, uint8_t pti);
Nas deactivate(uint8_t ebi, uint8_t pti);
/// The UE's answers to a bearer procedure.
Nas accept(const Nas& request);
Nas refuse(const Nas& request, uint8_t cause);

/// With its length: the two packet filters of TS 36.508's dedicated context #1, for EBI 6.
Buffer reference_tft();

}  // namespace nasverdict::generator

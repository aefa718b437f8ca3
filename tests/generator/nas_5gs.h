// 5GMM and 5GSM messages (TS 24.501), and the common runs made of them. A 5GSM message is put into its UL or DL NAS
// TRANSPORT when the script is played.
#pragma once

#include "generator/script.h"

namespace nasverdict::generator::fivegs {

// 5GS mobile identities, with their length of two octets.
/// With the null scheme, and an MNC of two digits.
Buffer suci(std::string_view imsi);
/// `output` is the ephemeral public key, the ciphered MSIN and the tag.
Buffer concealed_suci(uint32_t home_plmn, uint8_t scheme, Bytes output);
Buffer guti(uint32_t tmsi);
Buffer s_tmsi(uint32_t tmsi);

/// Any message, from its type and its parts.
Nas message(Direction direction, uint8_t type, std::vector<std::pair<std::string_view, Buffer>> parts = {});
/// TS 24.501 4.4.6: the cleartext IEs of an initial message, with the whole of it in their NAS message container.
Nas with_container(const Nas& whole);

/// `type` is 1 for an initial registration. The part "slices" is no cleartext IE.
Nas registration_request(const Buffer& identity, uint8_t ksi = 7, uint8_t type = 1);
Nas registration_accept(uint32_t tmsi);
Nas registration_complete();
Nas registration_reject(uint8_t cause);
/// The part "sessions" is no cleartext IE.
Nas service_request(uint32_t tmsi, uint8_t ksi = 0);
Nas service_accept();
Nas service_reject(uint8_t cause);
Nas configuration_update(uint32_t tmsi);
Nas configuration_update_complete();
Nas identity_request(uint8_t type = 1);
/// The challenge and the response are filled in when the script is played.
Nas authentication_request(uint8_t ksi = 0, bool eap = false);
Nas authentication_response(bool eap = false);
Nas security_mode_command(uint8_t ksi = 0);
Nas security_mode_complete(const std::optional<Nas>& replayed = std::nullopt);

Nas session_request(uint8_t session, uint8_t pti, std::string_view dnn);
Nas session_accept(uint8_t session, uint8_t pti, std::string_view dnn);
Nas session_reject(uint8_t session, uint8_t pti, uint8_t cause);
Nas session_release_request(uint8_t session, uint8_t pti);
Nas session_release_command(uint8_t session, uint8_t pti);
Nas session_release_complete(uint8_t session, uint8_t pti);

/// Authentication and security mode control, with the labels "challenge", "response", "command" and "secured".
Script& secure(Script& script, uint8_t ksi = 0, bool eap = false, const std::optional<Nas>& replayed = std::nullopt);
/// Registers with a SUCI ("register", "accept", "registered") and stays connected.
Script& registered(Script& script, bool eap = false);
/// Establishes a PDU session ("session", "session accept").
Script& establish(Script& script, uint8_t session, uint8_t pti, std::string_view dnn = "internet");

}  // namespace nasverdict::generator::fivegs

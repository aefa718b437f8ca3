#include "generator/nas_5gs.h"

#include "core/value.h"
#include "generator/ngap.h"

namespace nasverdict::generator::fivegs {
namespace {

Buffer one(unsigned value) { return number(value, 1); }
Buffer slice() { return lv(hex("01 000001")); }
Buffer algorithms_supported() { return lv(hex("f0 70")); }

Nas session_message(Direction direction, uint8_t type, uint8_t session, uint8_t pti,
                    std::vector<std::pair<std::string_view, Buffer>> parts = {}) {
  Nas made = message(direction, type, std::move(parts));
  made.ebi = session;
  made.pti = pti;
  return made;
}

}  // namespace

Buffer concealed_suci(uint32_t home_plmn, uint8_t scheme, Bytes output) {
  return lv_e(hex("01") + number(home_plmn, 3) + hex("f0ff") + one(scheme) + one(scheme) + output);
}

Buffer suci(std::string_view imsi) {
  Buffer msin;
  for (size_t i = 5; i < imsi.size(); i += 2)
    msin.push_back(static_cast<uint8_t>((i + 1 < imsi.size() ? imsi[i + 1] - '0' : 0xf) << 4 | (imsi[i] - '0')));
  return concealed_suci(plmn_from_digits(imsi.substr(0, 5)), 0, msin);
}

Buffer guti(uint32_t tmsi) { return lv_e(hex("f2 00f110 ca") + number(amf_set_and_pointer, 2) + number(tmsi, 4)); }
Buffer s_tmsi(uint32_t tmsi) { return lv_e(hex("f4") + number(amf_set_and_pointer, 2) + number(tmsi, 4)); }

Nas message(Direction direction, uint8_t type, std::vector<std::pair<std::string_view, Buffer>> parts) {
  return {.direction = direction, .type = type, .parts = std::move(parts), .system = System::fivegs};
}

Nas with_container(const Nas& whole) {
  Nas clear = whole;
  std::erase_if(clear.parts, [](const auto& part) { return part.first == "slices" || part.first == "sessions"; });
  clear.parts.emplace_back("container", hex("71") + lv_e(whole.encode()));
  return clear;
}

Nas registration_request(const Buffer& identity, uint8_t ksi, uint8_t type) {
  return message(up, 0x41,
                 {{"type", one(ksi * 16U + type)},
                  {"identity", identity},
                  {"capability", hex("2e") + algorithms_supported()},
                  {"slices", hex("2f") + lv(slice())}});
}

Nas registration_accept(uint32_t tmsi) {
  return message(down, 0x42,
                 {{"result", hex("01 01")},
                  {"guti", hex("77") + guti(tmsi)},
                  {"tais", hex("54") + lv(hex("00 00f110 000001"))},
                  {"slices", hex("15") + lv(slice())},
                  {"t3512", hex("5e 01 06")}});
}

Nas registration_complete() { return message(up, 0x43); }
Nas registration_reject(uint8_t cause) { return message(down, 0x44, {{"cause", one(cause)}, {"timer", {}}}); }
Nas service_request(uint32_t tmsi, uint8_t ksi) {
  return message(up, 0x4c, {{"type", one(0x10U + ksi)}, {"identity", s_tmsi(tmsi)}, {"sessions", hex("40 02 0200")}});
}
Nas service_accept() { return message(down, 0x4e); }
Nas service_reject(uint8_t cause) { return message(down, 0x4d, {{"cause", one(cause)}, {"timer", {}}}); }
Nas configuration_update(uint32_t tmsi) {
  return message(down, 0x54, {{"indication", hex("d1")}, {"guti", hex("77") + guti(tmsi)}});
}
Nas configuration_update_complete() { return message(up, 0x55); }
Nas identity_request(uint8_t type) { return message(down, 0x5b, {{"type", one(type)}}); }

Nas authentication_request(uint8_t ksi, bool eap) {
  return message(down, 0x56, {{"ksi", one(ksi)}, {"abba", hex("02 0000")}, {eap ? "eap" : "challenge", {}}});
}
Nas authentication_response(bool eap) { return message(up, 0x57, {{eap ? "eap" : "res", {}}}); }
Nas security_mode_command(uint8_t ksi) {
  return message(down, 0x5d,
                 {{"algorithms", {}}, {"ksi", one(ksi)}, {"capability", algorithms_supported()}, {"extra", {}}});
}
Nas security_mode_complete(const std::optional<Nas>& replayed) {
  return message(up, 0x5e, {{"imeisv", {}}, {"replayed", replayed ? hex("71") + lv_e(replayed->encode()) : Buffer{}}});
}

Nas session_request(uint8_t session, uint8_t pti, std::string_view dnn) {
  return session_message(
      up, 0xc1, session, pti,
      {{"rate", hex("ffff")}, {"type", hex("91")}, {"transport", hex("81 22") + slice() + hex("25") + apn(dnn)}});
}

Nas session_accept(uint8_t session, uint8_t pti, std::string_view dnn) {
  return session_message(down, 0xc2, session, pti,
                         {{"type", hex("11")},
                          {"rules", lv_e(hex("01 0006 31 31 01 01 ff 01"))},
                          {"ambr", hex("06 06 0064 06 0032")},
                          {"address", hex("29 05 01 c0000265")},
                          {"slice", hex("22") + slice()},
                          {"flows", hex("79") + lv_e(hex("01 20 41 01 01 09"))},
                          {"dnn", hex("25") + apn(dnn)}});
}

Nas session_reject(uint8_t session, uint8_t pti, uint8_t cause) {
  return session_message(down, 0xc3, session, pti, {{"cause", one(cause)}, {"timer", {}}});
}
Nas session_release_request(uint8_t session, uint8_t pti) { return session_message(up, 0xd1, session, pti); }
Nas session_release_command(uint8_t session, uint8_t pti) {
  return session_message(down, 0xd3, session, pti, {{"cause", hex("24")}, {"timer", {}}});
}
Nas session_release_complete(uint8_t session, uint8_t pti) { return session_message(up, 0xd4, session, pti); }

Script& secure(Script& script, uint8_t ksi, bool eap, const std::optional<Nas>& replayed) {
  script.send(authentication_request(ksi, eap), "challenge").send(authentication_response(eap), "response");
  return script.send(security_mode_command(ksi), "command").send(security_mode_complete(replayed), "secured");
}

Script& registered(Script& script, bool eap) {
  const Nas request = registration_request(suci(script.imsi));
  script.connect(Cause::mo_signalling, request.with("slices", ""), "register");
  secure(script, 0, eap, request).context({}, "accept");
  script.items.back().nas = {registration_accept(script.m_tmsi)};
  script.items.back().nas[0].label = "accept";
  return script.send(registration_complete(), "registered");
}

Script& establish(Script& script, uint8_t session, uint8_t pti, std::string_view dnn) {
  script.send(session_request(session, pti, dnn), "session");
  return script.reconfigure({session_accept(session, pti, dnn)}, "session accept");
}

}  // namespace nasverdict::generator::fivegs

// What one UE and its network do, apart from how any tap records it.
#pragma once

#include "generator/nas.h"
#include "security/key_derivation.h"

namespace nasverdict::generator {

enum class Cause : uint8_t { emergency, high_priority, mt_access, mo_signalling, mo_data, delay_tolerant };

struct Cell {
  uint32_t plmn = 0x00f110;  ///< The three octets, in the order of NAS.
  uint16_t tac = 1;
  uint32_t identity = 0x100;  ///< 28 bits.

  bool operator==(const Cell&) const = default;
};

struct Item {
  enum class Kind : uint8_t { connect, transfer, context, reconfigure, release, paging, s1_handover, x2_handover };

  /// The type of a NAS message that is given whole, as its part "octets".
  static constexpr uint8_t raw_type = 1;

  Kind kind = Kind::transfer;
  Time delay = 20ms;  ///< After the item before.
  std::string label{};
  std::vector<Nas> nas{};
  Cause cause = Cause::mo_data;
  std::vector<uint8_t> added{};  ///< EBIs that get a radio bearer.
  std::vector<uint8_t> released{};
  std::optional<uint16_t> extended_wait{};
  bool drx = false;
  bool radio_lost = false;   ///< A release that only S1 shows.
  bool missed = false;       ///< It happens, but the tap does not record it.
  bool undelivered = false;  ///< A downlink transfer that the eNB returns, so the UE never gets it.

  std::optional<Cell> cell{};        ///< Where the UE is from this item on.
  std::optional<uint32_t> m_tmsi{};  ///< For a connection or a paging, in place of the one last assigned.
  std::optional<uint16_t> dcn_id{};  ///< That the UE names when it connects.
  bool paged_by_imsi = false;
  bool paged_for_cs = false;

  uint16_t amf = 0x8000;  ///< Of an AUTHENTICATION REQUEST.
  bool forged = false;    ///< Its AUTN has a wrong MAC, or an AUTHENTICATION RESPONSE has a wrong RES.
};

/// The keys are the published test values of TS 35.208, test set 1.
security::Usim test_usim();

class Script {
 public:
  explicit Script(uint32_t subscriber = 1);

  std::string imsi;
  uint32_t m_tmsi;
  security::Usim usim = test_usim();
  uint8_t ciphering = 0;
  uint8_t integrity = 2;
  bool narrowband = false;
  Time start{};
  Time tail = 300ms;  ///< How long the capture runs on.
  std::vector<Item> items;

  Script& wait(Time delay);
  Script& connect(Cause cause, Nas initial, const std::string& label = "");
  Script& send(Nas message, const std::string& label = "");
  /// AS security, and the radio bearers of these EBIs.
  Script& context(std::vector<uint8_t> bearers, const std::string& label = "");
  /// Adds and releases radio bearers as the messages ask.
  Script& reconfigure(std::vector<Nas> messages, const std::string& label = "");
  Script& release(const std::string& label = "");
  Script& lose_radio();
  Script& add(Item::Kind kind, const std::string& label = "");

  /// Attaches, and stays connected with EBI 5.
  Script& attach();
  /// Authentication and security mode control.
  Script& secure(uint8_t ksi = 0);
  /// SERVICE REQUEST and the radio bearers.
  Script& service(std::vector<uint8_t> bearers, const std::string& request_label = "",
                  const std::string& bearers_label = "");

  // By step label; all throw if there is none.
  std::vector<Item>::iterator find(std::string_view label);
  Item& item(std::string_view label) { return *find(label); }
  Nas& nas(std::string_view label, Direction direction);
  Script& cut_at(std::string_view label);
  /// Takes the items of `inserted` in before that step.
  Script& insert(std::string_view label, const Script& inserted);

 private:
  Time next_delay_ = 20ms;
};

}  // namespace nasverdict::generator

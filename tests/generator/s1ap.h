// A script as S1AP messages (TS 36.413).
#pragma once

#include "generator/play.h"

namespace nasverdict::generator {

struct S1Message {
  Time time{};
  Direction direction = Direction::uplink;
  uint8_t enb = 0;
  Buffer pdu;
  std::string label{};
  bool missed = false;
};

struct S1Ids {
  uint32_t mme = 1;
  uint32_t enb = 1;
  uint32_t enb_step = 1;  ///< 0 reuses the eNB's id for every connection.
  uint8_t first_enb = 0;
};

std::vector<S1Message> s1ap_messages(const Script& script, S1Ids ids);

// For messages that no script gives.
struct S1Ie {
  uint16_t id;
  Buffer value;
};
/// `outcome` is 0 for an initiating message, 1 for success.
Buffer s1ap_pdu(uint8_t outcome, uint8_t procedure, const std::vector<S1Ie>& ies);
S1Ie mme_id(uint32_t id);
S1Ie enb_id(uint32_t id);

}  // namespace nasverdict::generator

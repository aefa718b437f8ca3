// Decides whose a connection is, from the identities in its messages.
#pragma once

#include "ue/ue_table.h"

namespace nasverdict::ue {

class Identifier {
 public:
  Identifier(UeTable& table, const Listeners& listeners, Diagnostics& diagnostics)
      : table_(table), listeners_(listeners), diagnostics_(diagnostics) {}

  /// The UE of the lower-layer message's connection, new if need be. Null while nothing shows who it is.
  Ue* identify(const LowerLayerMessage& lower) {
    Ue* bound = table_.get(lower.connection->ue);
    const bool may_name_ue =
        lower.message == MessageId::connection_request ||
        (!lower.nas.empty() && (lower.connection->opening || lower.visible_layer == VisibleLayer::nas));
    return bound && !may_name_ue ? bound : bind(lower, bound);
  }

  /// Takes the identities that a message assigns or reveals in the middle of a connection.
  void learn(Ue& ue, const nas::Message& message, Stamp at);
  void learn_imsi(Ue& ue, Imsi imsi, Stamp at);
  void renumber(Ue& ue, UeNumber number);

 private:
  struct Claim {
    Imsi imsi = Imsi::none;
    STmsi stmsi = STmsi::none;
    STmsi other_stmsi = STmsi::none;
    Plmn plmn = no_plmn;
    bool attaches = false;
  };
  Ue* bind(const LowerLayerMessage& lower, Ue* bound);
  Claim claim_in(const LowerLayerMessage& lower);
  Ue* find(const LowerLayerMessage& lower, const Claim& claim, Ue* bound);

  UeTable& table_;
  const Listeners& listeners_;
  Diagnostics& diagnostics_;
  nas::Message message_;
};

}  // namespace nasverdict::ue

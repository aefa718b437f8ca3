// Decides whose a connection is, from the identities in its messages.
#pragma once

#include "ue/ue_table.h"

namespace nasverdict::ue {

class Identifier {
 public:
  Identifier(UeTable& table, const security::KeyStore& keys, const Listeners& listeners, Diagnostics& diagnostics)
      : table_(table), keys_(keys), listeners_(listeners), diagnostics_(diagnostics) {}

  /// The UE of the lower-layer message's connection, new if need be. Null while nothing shows who it is.
  Ue* identify(const LowerLayerMessage& lower) {
    Ue* bound = table_.get(lower.connection->ue);
    if (bound && bound->system != lower.system) return change_system(lower, *bound);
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
    uint64_t alias = 0;
    uint32_t type_allocation_code = 0;
    bool attaches = false;
  };
  Ue* change_system(const LowerLayerMessage& lower, Ue& bound);
  Claim claim_in(const nas::Message& message);
  void read_5gs_identity(Bytes identity, Claim& claim);
  void set_imsi(Ue& ue, Imsi imsi);
  Ue* bind(const LowerLayerMessage& lower, Ue* bound);
  Claim claim_in(const LowerLayerMessage& lower);
  Ue* find(const LowerLayerMessage& lower, const Claim& claim, Ue* bound);

  UeTable& table_;
  const security::KeyStore& keys_;
  const Listeners& listeners_;
  Diagnostics& diagnostics_;
  nas::Message message_;
  /// The last concealed SUCI by its hash, and whose it is: opening one takes as long as a hundred messages.
  std::pair<uint64_t, Imsi> last_suci_{};
};

}  // namespace nasverdict::ue

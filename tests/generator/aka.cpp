#include "generator/aka.h"

extern "C" {
#include <osmocom/crypt/auth.h>
}

namespace nasverdict::generator {

void AuthenticationCentre::challenge(const Item& item) {
  osmo_sub_auth_data subscriber{};
  subscriber.type = OSMO_AUTH_TYPE_UMTS;
  subscriber.algo = usim_.test_algorithm ? OSMO_AUTH_ALG_XOR : OSMO_AUTH_ALG_MILENAGE;
  std::ranges::copy(usim_.k, subscriber.u.umts.k);
  std::ranges::copy(usim_.op, subscriber.u.umts.opc);
  std::ranges::copy(number(item.amf, 2), subscriber.u.umts.amf);
  subscriber.u.umts.sqn = sqn_ += 32;
  const Buffer low = number(random_(), 8);  // Compilers differ in which operand they evaluate first.
  rand = number(random_(), 8) + low;
  osmo_auth_vector vector{};
  osmo_auth_gen_vec(&vector, &subscriber, rand.data());

  autn = Buffer{} + vector.autn;
  if (item.forged) autn.back() ^= 5;
  std::ranges::copy(vector.ck, keys.ck.begin());
  std::ranges::copy(vector.ik, keys.ik.begin());
  std::ranges::copy(vector.res, keys.res.begin());
  keys.res_size = 8;
  std::copy_n(vector.autn, keys.concealed_sqn.size(), keys.concealed_sqn.begin());
}

}  // namespace nasverdict::generator

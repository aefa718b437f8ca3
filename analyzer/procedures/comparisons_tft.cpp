// Comparisons of traffic flow templates: TS 24.008 10.5.6.12, and the checks of TS 24.301 6.4.2.4 and 6.4.3.4.
#include <bitset>

#include "nas/tft.h"
#include "procedures/comparisons.h"

namespace nasverdict::procedures {
namespace {

enum class TftOperation : uint8_t { none, create, erase, add_filters, replace_filters, erase_filters };

TftOperation operation_of(Bytes tft) { return TftOperation{static_cast<uint8_t>(tft.empty() ? 0 : tft[0] >> 5)}; }

uint16_t bit_of(Bytes filter) { return static_cast<uint16_t>(1U << (filter[0] & 0xfU)); }

bool has_component(Bytes filter, std::string_view name) {
  for (const nas::Part& part : nas::packet_filter_parts()) {
    if (part.name == name) return part.read(filter).present();
  }
  return false;
}

void examine_components(Record& record, Bytes filter, const ActiveBearer& pdn) {
  const int id = filter[0] & 0xf;
  const bool local_ipv4 = has_component(filter, "local_ipv4");
  const bool local_ipv6 = has_component(filter, "local_ipv6");
  if ((local_ipv4 || local_ipv6) && pdn.local_address == false)
    record.observe(Observed::filter_needs_local_address, pdn.frame, id);
  const bool ipv4 = local_ipv4 || has_component(filter, "remote_ipv4");
  const bool ipv6 = local_ipv6 || has_component(filter, "remote_ipv6");
  if ((ipv4 && pdn.pdn_type == 2) || (ipv6 && pdn.pdn_type == 1))
    record.observe(Observed::filter_needs_ip_version, pdn.frame, id, pdn.pdn_type);
}

void examine_precedence(Record& record, uint8_t precedence, const Subject& subject, const ActiveBearer& pdn) {
  for (const ActiveBearer& other : subject.bearers) {
    const auto end = other.precedences.begin() + other.precedence_count;
    if (other.linked == pdn.id && other.id != record.session.bearer &&
        std::find(other.precedences.begin(), end, precedence) != end)
      record.observe(Observed::precedence_twice, other.frame, precedence, other.id);
  }
}

}  // namespace

void examine_refused_tft(Record& record, Bytes tft, const Subject& subject, const ActiveBearer* bearer,
                         const ActiveBearer* pdn) {
  if (tft.empty()) return;
  const FrameId frame = record.request.at.frame;
  const TftOperation operation = operation_of(tft);
  const bool creates = operation == TftOperation::create;
  const bool has_filters =
      creates || operation == TftOperation::add_filters || operation == TftOperation::replace_filters;
  const bool has_no_tft = record.kind() == Kind::dedicated_bearer || (bearer && bearer->filters == 0);
  if (!creates && has_no_tft) record.observe(Observed::tft_not_created, frame, static_cast<int64_t>(operation));

  uint16_t ids = 0;
  std::bitset<256> precedences;
  bool has_uplink = false;
  size_t count = 0;
  for (; const std::optional<Bytes> filter = nas::packet_filter(tft, count); ++count) {
    const int id = (*filter)[0] & 0xf;
    if ((ids & bit_of(*filter)) != 0) record.observe(Observed::filter_id_twice, frame, id);
    ids |= bit_of(*filter);
    const bool refers = operation == TftOperation::replace_filters || operation == TftOperation::erase_filters;
    if (refers && bearer && (bearer->filters & bit_of(*filter)) == 0)
      record.observe(Observed::filter_id_unknown, bearer->frame, id);
    if (!has_filters) continue;

    const uint8_t precedence = (*filter)[1];
    if (precedences[precedence]) record.observe(Observed::precedence_twice, frame, precedence, record.session.bearer);
    precedences.set(precedence);
    has_uplink |= ((*filter)[0] >> 4 & 3) != 1;
    if (!pdn) continue;
    examine_components(record, *filter, *pdn);
    examine_precedence(record, precedence, subject, *pdn);
  }
  if (has_filters && (count == 0 || count != (tft[0] & 0xfU)))
    record.observe(Observed::tft_miscoded, frame, tft[0] & 0xf, static_cast<int64_t>(count));
  if (creates && count != 0 && !has_uplink) record.observe(Observed::no_uplink_filter, frame);
  if (bearer && creates && bearer->filters != 0)
    record.observe(Observed::tft_created_again, bearer->frame, ids & bearer->filters);
  if (bearer && operation == TftOperation::add_filters && (ids & bearer->filters) != 0)
    record.observe(Observed::filter_id_in_use, bearer->frame, ids & bearer->filters);
}

void apply_tft(Bytes tft, FrameId frame, ActiveBearer& bearer) {
  const TftOperation operation = operation_of(tft);
  if (operation == TftOperation::none || operation > TftOperation::erase_filters) return;
  bearer.frame = frame;
  if (operation == TftOperation::create || operation == TftOperation::erase) bearer.filters = 0;
  // It is not kept which filter has which precedence, so all are forgotten when any may be gone.
  if (operation != TftOperation::add_filters) bearer.precedence_count = 0;
  for (size_t n = 0; const std::optional<Bytes> filter = nas::packet_filter(tft, n); ++n) {
    if (operation == TftOperation::erase_filters) {
      bearer.filters &= static_cast<uint16_t>(~bit_of(*filter));
      continue;
    }
    bearer.filters |= bit_of(*filter);
    if (bearer.precedence_count < bearer.precedences.size())
      bearer.precedences[bearer.precedence_count++] = (*filter)[1];
  }
}

}  // namespace nasverdict::procedures

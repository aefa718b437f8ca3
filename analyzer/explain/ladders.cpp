#include "explain/ladders.h"

#include "explain/words.h"

namespace nasverdict::explain {
namespace {

constexpr size_t recent_messages = 1 << 18;
constexpr size_t most_ladders = 100;
constexpr size_t renumberings_kept = 4096;
constexpr size_t rungs_before = 2;
constexpr size_t rungs_after = 4;
constexpr size_t most_rungs = 40;

}  // namespace

void Ladders::add(const Rung& rung) {
  complete_last();
  if (recent_.size() < recent_messages) recent_.emplace_back();
  recent_[count_++ % recent_messages] = rung;
}

/// A message is complete when the next one begins: until then its NAS may follow.
void Ladders::complete_last() {
  if (std::exchange(completed_, count_) == count_) return;
  const Rung& last = recent_[(count_ - 1) % recent_messages];
  std::erase_if(growing_, [&](size_t index) {
    Ladder& ladder = ladders_[index];
    if (ladder.subject != last.subject || ladder.of_ue != last.of_ue) return false;
    ladder.rungs.push_back(last);
    return --ladder.wanted == 0;
  });
}

void Ladders::on_lower_layer(const LowerLayerMessage& lower, ue::Identity ue) {
  const bool of_ue = ue.number != ue::UeNumber::none;
  if (lower.name.empty() && lower.nas.empty()) return;
  if (!of_ue && !lower.ap && !lower.connection) return;  // Broadcasts and other UEs' paging.
  Rung rung;
  rung.at = lower.at;
  rung.lower = lower.name;
  rung.subject = of_ue ? static_cast<uint32_t>(ue.number) : lower.ap ? lower.ap->association : 0;
  rung.of_ue = of_ue;
  rung.is_ap = lower.ap != nullptr;
  rung.system = lower.system;
  rung.direction = lower.direction;
  if (lower.ap) rung.cause = procedures::cause_of(lower.system, lower.ap->cause);
  add(rung);
}

void Ladders::on_nas(const ue::NasRecord& record) {
  if (count_ == 0 || record.is_copy) return;
  if (const Rung carrier = recent_[(count_ - 1) % recent_messages]; carrier.has_nas) add(carrier);
  Rung& rung = recent_[(count_ - 1) % recent_messages];
  const nas::Message* inner = record.contents ? record.contents->inner() : nullptr;
  rung.subject = static_cast<uint32_t>(record.ue.number);
  rung.of_ue = rung.has_nas = true;
  rung.direction = record.direction;
  rung.nas = record.contents ? record.contents->outer().id() : MessageId::none;
  rung.cause = record.contents ? procedures::cause_in(record.contents->outer()) : procedures::Cause{};
  rung.inner = inner ? inner->id() : MessageId::none;
  rung.inner_cause = inner ? procedures::cause_in(*inner) : procedures::Cause{};
}

void Ladders::on_renumber(ue::UeNumber from, ue::UeNumber to) {
  if (renumbered_.size() >= renumberings_kept) renumbered_.pop_front();
  renumbered_.emplace_back(static_cast<uint32_t>(from), static_cast<uint32_t>(to));
}

void Ladders::keep_up_with(const Digest& digest) {
  while (ladders_.size() < std::min(digest.kinds_of_trouble(), most_ladders)) begin(digest.trouble(ladders_.size()));
}

void Ladders::begin(const Trouble& trouble) {
  const Record& example = trouble.example;
  Ladder& ladder = ladders_.emplace_back();
  ladder.of_ue = example.ue.number != ue::UeNumber::none;
  ladder.subject = ladder.of_ue ? static_cast<uint32_t>(example.ue.number) : example.place.association;
  // Without a UE, only its own frames are sure to belong to it.
  const bool by_frame = !ladder.of_ue && !concerns_node(example);
  std::vector<uint32_t> numbers{ladder.subject};
  for (const auto& [from, to] : renumbered_) {
    if (ladder.of_ue && to == ladder.subject) numbers.push_back(from);
  }
  FrameId start = example.first().at.frame;
  if (const procedures::Observation* earlier = example.find(procedures::Observed::accept_unheard))
    start = earlier->frame;

  size_t before = 0;
  bool has_begun = false;
  for (uint64_t i = completed_; i-- > count_ - recent_.size() && before < rungs_before;) {
    const Rung& rung = recent_[i % recent_messages];
    const FrameId frame = rung.at.frame;
    const bool is_own =
        frame == start || frame == example.answer.at.frame || (example.end && frame == example.end.at.frame);
    const bool same_subject =
        rung.of_ue == ladder.of_ue && std::count(numbers.begin(), numbers.end(), rung.subject) != 0;
    if (by_frame ? !is_own : !same_subject && frame != start) continue;
    before += has_begun && frame != start;
    has_begun |= frame == start;
    ladder.rungs.push_back(rung);
  }
  std::reverse(ladder.rungs.begin(), ladder.rungs.end());
  if (ladder.rungs.size() > most_rungs) ladder.rungs.resize(most_rungs);
  if (ladder.rungs.size() == most_rungs) return;
  if (by_frame) {
    const Rung* last = count_ > completed_ ? &recent_[(count_ - 1) % recent_messages] : nullptr;
    if (last && example.end && last->at.frame == example.end.at.frame) ladder.rungs.push_back(*last);
    return;
  }
  ladder.wanted = rungs_after + 1;
  growing_.push_back(ladders_.size() - 1);
}

std::vector<Rung> Ladders::of(const Trouble& trouble) const {
  if (trouble.index >= ladders_.size()) return {};
  const Ladder& ladder = ladders_[trouble.index];
  std::vector<Rung> rungs = ladder.rungs;
  if (count_ == completed_ || ladder.wanted == 0) return rungs;
  const Rung& last = recent_[(count_ - 1) % recent_messages];
  if (last.subject == ladder.subject && last.of_ue == ladder.of_ue) rungs.push_back(last);
  return rungs;
}

}  // namespace nasverdict::explain

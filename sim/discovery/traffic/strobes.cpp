#include "sim/discovery/traffic/strobes.h"

namespace lcdsim::discovery {
namespace {

bool is_set(std::uint64_t bits, int line) { return (bits >> line & 1U) != 0; }

}  // namespace

unsigned Sample::value_on(const DbLines& db) const {
  unsigned value = 0;
  unsigned place = 0;
  for (const int line : db) value |= static_cast<unsigned>(high >> line & 1U) << place++;
  return value;
}

Strobes::Strobes(const std::vector<Sample>& samples, int rs, std::optional<int> rw) {
  for (const Sample& sample : samples) {
    if (!rw || !is_set(sample.high, *rw)) writes_.push_back({sample, is_set(sample.high, rs)});
  }
  pair_nibbles();
}

/// RS changes only between bytes, which gives the nibble phase even in mid-stream. The first run
/// of one RS may start anywhere, with the single pulses of an initialisation for one, so it is
/// paired from its end.
void Strobes::pair_nibbles() {
  for (std::size_t begin = 0, end = 0; begin < writes_.size(); begin = end) {
    while (end < writes_.size() && writes_[end].is_data == writes_[begin].is_data) ++end;
    const bool last = end == writes_.size() && begin != 0;
    const bool odd = (end - begin) % 2 != 0;
    if (odd && begin != 0 && !last) ++lone_nibbles_;
    for (std::size_t at = begin + (odd && !last ? 1 : 0); at + 1 < end; at += 2) {
      first_halves_.push_back(at);
    }
  }
}

Likeness Strobes::likeness(const DbLines& db) const {
  Likeness likeness;
  std::uint64_t mask = 0;
  for (const int line : db) mask |= 1ULL << line;
  const auto add = [&](const Write& write, unsigned byte) {
    if ((write.sample.floating & mask) != 0) {
      likeness.add_flaw();
    } else {
      likeness.add(write.is_data, static_cast<std::uint8_t>(byte));
    }
  };
  const bool whole = db.size() == 8;
  const std::size_t bytes = whole ? writes_.size() : first_halves_.size();
  for (std::size_t byte = 0; byte < bytes && !likeness.hopeless(); ++byte) {
    const std::size_t at = whole ? byte : first_halves_[byte];
    const unsigned first = writes_[at].sample.value_on(db);
    add(writes_[at], whole ? first : first << 4 | writes_[at + 1].sample.value_on(db));
  }
  if (whole) return likeness;
  for (int lone = 0; lone < lone_nibbles_; ++lone) likeness.add_flaw();
  return likeness;
}

}  // namespace lcdsim::discovery

#include "sim/discovery/traffic/writes.h"

#include "sim/support/lists.h"

namespace lcdsim::discovery {
namespace {

/// An order, and each that differs from it in two lines.
std::vector<DbLines> with_swaps(const DbLines& db) {
  std::vector<DbLines> orders = {db};
  for (std::size_t one = 0; one < db.size(); ++one) {
    for (std::size_t other = 0; other < one; ++other) {
      DbLines& order = orders.emplace_back(db);
      std::swap(order[one], order[other]);
    }
  }
  return orders;
}

}  // namespace

bool Pulse::floats_on(const DbLines& db) const {
  return any_of(db, [&](LineId line) { return levels[line] != Logic::Low && !is_high(line); });
}

unsigned Pulse::value_on(const DbLines& db) const {
  unsigned value = 0;
  for (std::size_t bit = 0; bit < db.size(); ++bit) value |= unsigned{is_high(db[bit])} << bit;
  return value;
}

Writes::Writes(const Pulses& pulses, LineId rs, std::optional<LineId> rw) : rs_(rs) {
  for (const Pulse& pulse : pulses) {
    if (!rw || !pulse.is_high(*rw)) writes_.push_back(&pulse);
  }
  pair_nibbles();
}

/// RS changes only between bytes, which gives the nibble phase even in mid-stream. The first run
/// of one RS may start anywhere, as with the single pulses 3, 3, 3, 2, so it is paired from its
/// end.
void Writes::pair_nibbles() {
  for (std::size_t begin = 0, end = 0; begin < writes_.size(); begin = end) {
    while (end < writes_.size() && is_data(end) == is_data(begin)) ++end;
    const bool may_be_cut_off = end == writes_.size() && begin != 0;
    const bool starts_with_half = (end - begin) % 2 != 0 && !may_be_cut_off;
    if (starts_with_half && begin != 0) ++lone_nibbles_;
    for (std::size_t at = begin + (starts_with_half ? 1 : 0); at + 1 < end; at += 2) {
      first_halves_.push_back(at);
    }
  }
}

TrafficScore Writes::score(const DbLines& db) const {
  TrafficScore score;
  const bool in_nibbles = db.size() == 4;
  const std::size_t bytes = in_nibbles ? first_halves_.size() : writes_.size();
  for (std::size_t count = 0; count < bytes && !score.hopeless(); ++count) {
    const std::size_t at = in_nibbles ? first_halves_[count] : count;
    unsigned byte = writes_[at]->value_on(db);
    if (in_nibbles) byte = byte << 4 | writes_[at + 1]->value_on(db);
    if (writes_[at]->floats_on(db)) {
      score.add_flaw();
    } else {
      score.add(is_data(at), static_cast<std::uint8_t>(byte));
    }
  }
  for (int lone = 0; in_nibbles && lone < lone_nibbles_; ++lone) score.add_flaw();
  return score;
}

Time Writes::first_letter() const {
  const auto* first = find_where(writes_, [&](const Pulse* write) { return write->is_high(rs_); });
  return first != nullptr ? (*first)->time : Time{};
}

std::vector<DbLines> Writes::unscramble(DbLines lines) const {
  if (lines.size() != 8 || writes_.empty() || is_data(0)) return {};
  // The first write is 30h or 38h, which set DB5, DB4 and perhaps DB3.
  const auto in_first = [&](LineId line) { return writes_.front()->is_high(line); };
  const std::size_t ones = count_where(lines, in_first);
  if (ones != 2 && ones != 3) return {};
  // Text keeps DB7 low, and DB6 and DB5 mostly high.
  sort_best_first(lines, [&](LineId line) {
    const auto in_text = [&](const Pulse* write) {
      return write->is_high(rs_) && write->is_high(line);
    };
    return std::make_pair(in_first(line), count_where(writes_, in_text));
  });
  const LineId db3 = lines[ones == 3 ? 2 : 3];
  const LineId db6 = lines[ones];
  DbLines db = {lines[6], lines[5], lines[4], db3, lines[1], lines[0], db6, lines[7]};
  // From that guess, swap two lines at a time for as long as the score improves.
  double best = score(db).bits();
  for (DbLines start; start != db;) {
    start = db;
    for (const DbLines& next : with_swaps(start)) {
      const double bits = score(next).bits();
      if (bits > best) db = next;
      best = std::max(best, bits);
    }
  }
  return best > 0 ? with_swaps(db) : std::vector<DbLines>();
}

}  // namespace lcdsim::discovery

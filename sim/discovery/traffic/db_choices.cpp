#include "sim/discovery/traffic/db_choices.h"

#include <algorithm>
#include <map>
#include <tuple>

namespace lcdsim::discovery {
namespace {

void add_runs(std::vector<DbLines>& choices, const std::vector<int>& lines) {
  for (const std::ptrdiff_t width : {4, 8}) {
    for (auto first = lines.begin(); lines.end() - first >= width; ++first) {
      choices.emplace_back(first, first + width);
      choices.emplace_back(std::make_reverse_iterator(first + width),
                           std::make_reverse_iterator(first));
    }
  }
}

void add_orders(std::vector<DbLines>& choices, std::vector<int> lines) {
  constexpr std::size_t kFewLines = 7;
  if (lines.size() < 4 || lines.size() > kFewLines) return;
  do {
    choices.emplace_back(lines.begin(), lines.begin() + 4);
    std::reverse(lines.begin() + 4, lines.end());
  } while (std::next_permutation(lines.begin(), lines.end()));
}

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

/// The likeness from one sample on, with whatever is printable taken for data.
double rough_likeness(const DbLines& db, const std::vector<Sample>& samples, std::size_t first) {
  const std::size_t step = 8 / db.size();
  Likeness likeness;
  for (std::size_t at = first; at + step <= samples.size() && !likeness.hopeless(); at += step) {
    unsigned byte = samples[at].value_on(db);
    if (step == 2) byte = byte << 4 | samples[at + 1].value_on(db);
    likeness.add(byte >= ' ' && byte <= '~', static_cast<std::uint8_t>(byte));
  }
  return likeness.bits();
}

}  // namespace

std::vector<DbLines> db_choices(const std::vector<int>& lines, const std::vector<int>& moving) {
  std::vector<DbLines> choices;
  add_runs(choices, lines);
  if (moving != lines) add_runs(choices, moving);
  add_orders(choices, moving);
  return choices;
}

std::vector<DbLines> unscrambled(DbLines lines, const Strobes& strobes) {
  const std::vector<Strobes::Write>& writes = strobes.writes();
  if (lines.size() != 8 || writes.empty() || writes.front().is_data) return {};
  const auto in_first = [&](int line) { return writes.front().sample.value_on({line}) != 0; };
  const auto first_highs = std::count_if(lines.begin(), lines.end(), in_first);
  if (first_highs != 2 && first_highs != 3) return {};

  // Text keeps DB7 low, and DB6 and DB5 mostly high; 30h and 38h set DB5, DB4 and DB3.
  const auto rank = [&](int line) {
    return std::make_pair(in_first(line),
                          std::count_if(writes.begin(), writes.end(), [&](const auto& write) {
                            return write.is_data && write.sample.value_on({line}) != 0;
                          }));
  };
  std::stable_sort(lines.begin(), lines.end(),
                   [&](int one, int other) { return rank(one) < rank(other); });
  const std::size_t db6 = first_highs == 3 ? 4 : 5;
  DbLines db = {lines[1], lines[2], lines[3],   lines[9 - db6],
                lines[6], lines[7], lines[db6], lines[0]};
  double best = strobes.likeness(db).bits();
  for (DbLines start; start != db;) {
    start = db;
    for (const DbLines& next : with_swaps(start)) {
      const double bits = strobes.likeness(next).bits();
      if (bits > best) std::tie(best, db) = std::make_pair(bits, next);
    }
  }
  return best > 0 ? with_swaps(db) : std::vector<DbLines>();
}

std::vector<DbLines> shortlist(const std::vector<DbLines>& choices,
                               const std::vector<Sample>& samples) {
  constexpr std::size_t kShortlist = 8;
  std::multimap<double, const DbLines*, std::greater<>> ranked;
  for (const DbLines& db : choices) {
    const double aligned = rough_likeness(db, samples, 0);
    ranked.emplace(db.size() == 8 ? aligned : std::max(aligned, rough_likeness(db, samples, 1)),
                   &db);
  }
  std::vector<DbLines> best;
  for (auto entry = ranked.begin(); entry != ranked.end() && best.size() < kShortlist; ++entry) {
    if (entry->first > 0) best.push_back(*entry->second);
  }
  return best;
}

}  // namespace lcdsim::discovery

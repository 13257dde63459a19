#include "sim/wiring/traffic/db_choices.h"

#include <algorithm>
#include <map>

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
  constexpr std::size_t kFewLines = 6;
  if (lines.size() < 4 || lines.size() > kFewLines) return;
  do {
    choices.emplace_back(lines.begin(), lines.begin() + 4);
    std::reverse(lines.begin() + 4, lines.end());
  } while (std::next_permutation(lines.begin(), lines.end()));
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

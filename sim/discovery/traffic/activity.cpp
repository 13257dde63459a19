#include "sim/discovery/traffic/activity.h"

#include <algorithm>
#include <utility>

namespace lcdsim::discovery {

void Track::add(Edge edge) {
  if (full()) return;
  // Of several changes at one instant, the last stands.
  if (!edges_.empty() && edges_.back().time == edge.time) {
    count(edges_.back().level, -1);
    edges_.pop_back();
  }
  if (!edges_.empty() && edges_.back().level == edge.level) return;
  edges_.push_back(edge);
  count(edge.level, 1);
}

void Track::count(Logic level, int step) {
  if (level == Logic::Low) lows_ += step;
  if (level == Logic::High || level == Logic::Z) highs_ += step;
}

bool Track::driven() const {
  return std::any_of(edges_.begin(), edges_.end(), [](const Edge& edge) {
    return edge.level == Logic::Low || edge.level == Logic::High;
  });
}

std::vector<Time> Track::steps(Logic from, Logic to) const {
  std::vector<Time> times;
  for (std::size_t at = 1; at < edges_.size(); ++at) {
    if (edges_[at - 1].level == from && edges_[at].level == to) times.push_back(edges_[at].time);
  }
  return times;
}

std::vector<Logic> Track::before(const std::vector<Time>& times) const {
  std::vector<Logic> levels;
  levels.reserve(times.size());
  std::size_t next = 0;
  for (const Time time : times) {
    while (next < edges_.size() && edges_[next].time < time) ++next;
    levels.push_back(next == 0 ? Logic::X : edges_[next - 1].level);
  }
  return levels;
}

std::size_t Track::edges_before(Time time) const {
  const auto end = std::partition_point(edges_.begin(), edges_.end(),
                                        [&](const Edge& edge) { return edge.time < time; });
  return static_cast<std::size_t>(end - edges_.begin());
}

bool Track::operator==(const Track& other) const {
  return std::equal(edges_.begin(), edges_.end(), other.edges_.begin(), other.edges_.end(),
                    [](const Edge& one, const Edge& two) {
                      return one.time == two.time && one.level == two.level;
                    });
}

Activity::Activity(Lines lines, const Signals& signals)
    : lines_(std::move(lines)), levels_(lines_, signals), tracks_(lines_.size()) {}

const std::vector<std::size_t>& Activity::apply(const SignalChange& change) {
  // A line that has moved this often is a clock, or has said all that it will.
  constexpr std::size_t kNewsworthy = 2048;
  const std::vector<std::size_t>& moved = levels_.apply(change);
  for (const std::size_t line : moved) {
    const std::size_t before = tracks_[line].edges().size();
    tracks_[line].add({change.time, levels_[line]});
    const std::size_t after = tracks_[line].edges().size();
    if (after <= before || after > kNewsworthy) continue;
    last_news_ = change.time;
    // A clock's edges must not put the next search out of the reach of the pins' own.
    if (after == kNewsworthy) next_news_ = 0;
    edges_ = after == kNewsworthy ? edges_ - std::min(edges_, kNewsworthy) : edges_ + 1;
  }
  return moved;
}

std::size_t Activity::place_of(const Connection& line) const {
  return static_cast<std::size_t>(std::find(lines_.begin(), lines_.end(), line) - lines_.begin());
}

bool Activity::has_news() {
  if (edges_ < std::max(next_news_, lines_.size())) return false;
  next_news_ = edges_ + (lines_.size() > 16 ? edges_ : edges_ / 2) + 8;
  return true;
}

}  // namespace lcdsim::discovery

#include "sim/discovery/traffic/traces.h"

namespace lcdsim::discovery {

bool Trace::has_been(Logic level) const {
  return any_of(edges, [&](const Edge& edge) { return edge.level == level; });
}

std::vector<Time> Trace::falls() const {
  std::vector<Time> times;
  for (std::size_t at = 1; at < edges.size(); ++at) {
    const bool falls = edges[at - 1].level == Logic::High && edges[at].level == Logic::Low;
    if (falls) times.push_back(edges[at].time);
  }
  return times;
}

std::size_t Trace::edges_before(Time time) const {
  const auto is_before = [&](const Edge& edge) { return edge.time < time; };
  const auto end = std::partition_point(edges.begin(), edges.end(), is_before);
  return static_cast<std::size_t>(end - edges.begin());
}

Edge Trace::before(Time time) const {
  const std::size_t count = edges_before(time);
  return count == 0 ? Edge{} : edges[count - 1];
}

void Traces::apply(const SignalChange& change) {
  for (const LineId line : levels_.apply(change)) {
    if (traces_[line].full()) continue;
    std::vector<Edge>& edges = traces_[line].edges;
    const std::size_t before = edges.size();
    // Of several changes at one instant, the last stands.
    if (!edges.empty() && edges.back().time == change.time) edges.pop_back();
    const Logic level = levels_[line];
    if (edges.empty() || edges.back().level != level) edges.push_back({change.time, level});
    const bool may_be_clock = traces_[line].most_edges == kMostEdges;
    if (edges.size() <= before || (may_be_clock && edges.size() > kEdgesOfClock)) continue;
    last_news_ = change.time;
    ++edges_;
    if (may_be_clock && edges.size() == kEdgesOfClock) {
      // A clock's edges must not put the next search out of the reach of the pins' own.
      edges_ -= std::min(edges_, kEdgesOfClock);
      edges_for_news_ = 0;
    }
  }
}

bool Traces::has_news() {
  if (edges_ < std::max(edges_for_news_, lines_.size())) return false;
  const std::size_t growth = lines_.size() > kLinesOfQuickSearch ? edges_ : edges_ / 2;
  edges_for_news_ = edges_ + growth + kLeastNewEdges;
  return true;
}

}  // namespace lcdsim::discovery

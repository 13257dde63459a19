// What some lines did at the start of a run or a recording, in bounded memory.
#pragma once

#include "sim/discovery/pin_map.h"
#include "sim/discovery/thresholds.h"
#include "sim/support/lists.h"

namespace lcdsim::discovery {

struct Edge {
  Time time{};
  Logic level = Logic::X;

  bool operator==(Edge other) const { return time == other.time && level == other.level; }
};

/// The first levels of one line, its initial level included.
struct Trace {
  std::vector<Edge> edges;

  std::size_t most_edges = kMostEdges;

  bool full() const { return edges.size() == most_edges; }
  bool has_been(Logic level) const;
  bool driven() const { return has_been(Logic::Low) || has_been(Logic::High); }
  /// Z counts as high, since an open-drain line is never driven high.
  bool moved() const {
    return has_been(Logic::Low) && (has_been(Logic::High) || has_been(Logic::Z));
  }
  std::vector<Time> falls() const;
  std::size_t edges_before(Time time) const;
  /// The last edge before `time`; X at time zero if there is none.
  Edge before(Time time) const;
};

/// A line's place among the Traces.
using LineId = std::size_t;

class Traces {
 public:
  Traces(Lines lines, const Signals& signals)
      : lines_(std::move(lines)), levels_(lines_, signals), traces_(lines_.size()) {}

  /// Before the first change: this line is one of a serial bus.
  void keep_longer(const Line& line) { traces_[id_of(line)].most_edges = kMostSerialEdges; }
  void apply(const SignalChange& change);
  const Levels& levels() const { return levels_; }
  const Lines& lines() const { return lines_; }
  LineId id_of(const Line& line) const { return index_of(lines_, line); }
  const Trace& operator[](LineId line) const { return traces_[line]; }
  const Trace& operator[](const Line& line) const { return traces_[id_of(line)]; }

  /// Whether they have grown so much since this last said so that another search is worth its cost.
  bool has_news();
  /// When a line other than a clock last moved.
  Time last_news() const { return last_news_; }

 private:
  Lines lines_;
  Levels levels_;
  std::vector<Trace> traces_;
  std::size_t edges_ = 0;  ///< Of the lines that are not clocks.
  std::size_t edges_for_news_ = 0;
  Time last_news_{};
};

}  // namespace lcdsim::discovery

#pragma once

#include <cstdint>
#include <vector>

#include "sim/discovery/levels.h"
#include "sim/discovery/names/reading.h"

namespace lcdsim::discovery {

struct Edge {
  Time time{};
  Logic level = Logic::X;
};

/// The first levels of one line, its initial level included.
class Track {
 public:
  /// Enough for the first screenful; a clock fills it at once.
  static constexpr std::size_t kMostEdges = 8192;

  void add(Edge edge);
  const std::vector<Edge>& edges() const { return edges_; }
  bool full() const { return edges_.size() == kMostEdges; }
  /// Whether it has been both low and not low.
  bool moved() const { return lows_ != 0 && highs_ != 0; }
  /// Whether it has been low or high.
  bool driven() const;
  /// When it went from high to low, or from low to high.
  std::vector<Time> falls() const { return steps(Logic::High, Logic::Low); }
  std::vector<Time> rises() const { return steps(Logic::Low, Logic::High); }
  /// The level just before each of `times`, which ascend.
  std::vector<Logic> before(const std::vector<Time>& times) const;
  std::size_t edges_before(Time time) const;
  /// Whether the two did the same at the same times.
  bool operator==(const Track& other) const;

 private:
  std::vector<Time> steps(Logic from, Logic to) const;
  void count(Logic level, int step);

  std::vector<Edge> edges_;
  int lows_ = 0;
  int highs_ = 0;  ///< Z too: an open-drain line is never driven high.
};

/// What some lines did at the start of a run or a recording. Its memory is bounded.
class Activity {
 public:
  Activity(Lines lines, const Signals& signals);

  const Lines& lines() const { return lines_; }
  const Levels& levels() const { return levels_; }
  /// Returns the lines that the change may have moved.
  const std::vector<std::size_t>& apply(const SignalChange& change);

  /// The place among lines() of one of them.
  std::size_t place_of(const Connection& line) const;
  const Track& operator[](std::size_t place) const { return tracks_[place]; }
  const Track& operator[](const Connection& line) const { return tracks_[place_of(line)]; }

  /// Whether it has grown so much since this last said so that it is worth another search.
  bool has_news();
  /// When a line last moved, those that have moved too often to tell anything aside.
  Time last_news() const { return last_news_; }

 private:
  Lines lines_;
  Levels levels_;
  std::vector<Track> tracks_;
  std::size_t edges_ = 0;
  std::size_t next_news_ = 0;
  Time last_news_{};
};

}  // namespace lcdsim::discovery

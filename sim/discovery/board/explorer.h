#pragma once

#include <functional>
#include <memory>
#include <optional>

#include "sim/discovery/board/board.h"
#include "sim/discovery/board/probe.h"

namespace lcdsim::discovery {

/// A setting, and what the design did under it.
struct Trial {
  Setting setting;
  std::shared_ptr<Probe> probe;

  Match match() const { return probe->sighting().best.value_or(Match{}); }
  Likeness likeness() const { return match().likeness; }
};

/// What ends a search before its time.
struct Patience {
  std::optional<Time> limit;                              ///< No trial goes on past it.
  std::function<bool()> given_up = [] { return false; };  ///< It is asked before each turn.
};

/// Tries the ways to drive a design's inputs. Its effort is bounded in clock cycles and not in
/// seconds, so what it finds does not depend on the machine.
class Explorer {
 public:
  Explorer(const Engine& design, const Finder& finder, const Board& board, Patience patience)
      : design_(design), finder_(finder), board_(board), patience_(std::move(patience)) {}

  /// A trial at time zero.
  Trial start(const Setting& setting) const;
  /// How long a setting is first given to show traffic, and how long in each later round.
  Time horizon(const Setting& setting, int round) const;

  /// Tries `settings` by turns, giving the earlier ones longer, until a trial `serves`. If none
  /// does, `fallback` has every trial that was begun, in order.
  std::optional<Trial> first(const std::vector<Setting>& settings,
                             const std::function<bool(const Trial&)>& serves,
                             std::vector<Trial>& fallback) const;

  /// Adds the reset that has no name: the input that stops all traffic when it is held active.
  /// A design that runs without it may still rely on it, for its power-on wait for one.
  Setting with_hidden_reset(const Trial& working) const;

 private:
  Frequency fastest_clock(const Setting& setting) const;

  const Engine& design_;
  const Finder& finder_;
  const Board& board_;
  Patience patience_;
};

}  // namespace lcdsim::discovery

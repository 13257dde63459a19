// Compares two engines pin for pin: one's simulation is written down, and the other's is given the
// same inputs at the same times. So whatever answered the first need not run again.
#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <mutex>
#include <string>
#include <vector>

#include "sim/source/engine.h"

namespace lcdsim {

/// What was done to a simulation, and what its watched bits did. One thread may write it while
/// another reads it.
class Transcript {
 public:
  struct Entry {
    enum class Kind : std::uint8_t { Set, Level, Unwatch };
    Time time{};
    Kind kind = Kind::Set;
    PortBits bits;
    SignalValue value;
  };

  Transcript(std::vector<Signal> ports, Stimulus stimulus)
      : ports_(std::move(ports)), stimulus_(std::move(stimulus)) {}

  const std::vector<Signal>& ports() const { return ports_; }
  const Stimulus& stimulus() const { return stimulus_; }

  /// Once it holds some megabytes, it takes no more and its end stays.
  void add(const Entry& entry);
  void extend_to(Time end);
  /// It is whole up to and at this time.
  Time end() const;
  /// Appends the entries that `copy` lacks.
  void update(std::vector<Entry>& copy) const;

 private:
  std::vector<Signal> ports_;
  Stimulus stimulus_;
  mutable std::mutex mutex_;
  std::vector<Entry> entries_;
  Time end_{-1};
};

/// The same simulation, which now fills `transcript`. If it is left at rest, the transcript goes on
/// for a while beyond it, since that too is a claim about the pins.
std::unique_ptr<Simulation> transcribed(std::unique_ptr<Simulation> simulation,
                                        std::shared_ptr<Transcript> transcript);

struct InPortOrder {
  bool operator()(PortBits a, PortBits b) const;
};
using PortLevels = std::map<PortBits, SignalValue, InPortOrder>;

/// Plays the fast engine's transcript to the reference engine. An X there matches any level, since
/// the fast engine has none. All that it does throws Error if the simulation fails.
class Replay {
 public:
  /// Both must outlive it.
  Replay(const Transcript& transcript, const Engine& reference);

  /// Stops sooner at the transcript's end, or at a difference.
  void run_until(Time limit);

  /// The first one. Empty if there is none.
  const std::string& difference() const { return difference_; }
  /// How far the engines have been compared.
  Time end() const { return end_; }
  /// The instants after time zero at which known levels moved alike.
  int changes() const { return changes_; }

 private:
  /// Those of this instant. Returns whether a level is among them.
  bool apply_entries();
  void compare_instant();
  /// The same bits in the reference engine. Throws Error if it leaves that port unconnected.
  PortBits counterpart(PortBits bits) const;
  Stimulus counterpart(const Stimulus& stimulus) const;

  const Transcript& transcript_;
  std::map<std::size_t, std::size_t> counterparts_;  ///< Of the transcript's ports.
  std::unique_ptr<Simulation> simulation_;
  std::vector<Transcript::Entry> entries_;
  std::size_t next_ = 0;
  PortLevels expected_;
  PortLevels last_;
  std::string difference_;
  Time end_{-1};
  int changes_ = 0;
};

}  // namespace lcdsim

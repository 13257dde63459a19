#include "sim/hdl/reference/reference_simulation.h"

#include <algorithm>

#include <fmt/core.h>

#include <lcdsim/error.h>

#include "models/base/quantities.h"
#include "models/base/text.h"
#include "sim/hdl/doubt.h"
#include "sim/hdl/reference/link.h"
#include "sim/hdl/schedule.h"

namespace lcdsim::reference {
namespace {

/// Each is a character for each bit, the leftmost first.
struct PortState {
  std::string level;
  std::string seen;     ///< The level when a change was last reported.
  std::string watched;  ///< 1 where a change is to be reported
  std::string heard;
};

std::size_t index_of(const std::string& port, int offset) {
  return port.size() - 1 - static_cast<std::size_t>(offset);
}

void write(std::string& port, PortBits bits, std::uint64_t value) {
  for (int bit = 0; bit < bits.width; ++bit) {
    port.at(index_of(port, bits.offset + bit)) = (value >> bit & 1) != 0 ? '1' : '0';
  }
}

/// An asynchronous reset acts on its edge, so the design first sees it inactive.
Bench bench_for(const ReferenceEngine& engine, const Stimulus& stimulus, std::optional<int> seed) {
  Bench bench{{}, {}, stimulus.clocks, {}, seed};
  for (const Signal& port : engine.ports()) {
    if (port.direction == Direction::Unknown) break;
    bench.ports.push_back(port);
    bench.heard.emplace_back(port.width, '0');
  }
  for (const DriveInput& drive : stimulus.drives) {
    if (drive.at == Time::zero()) write(bench.heard.at(drive.bits.port), drive.bits, drive.value);
  }
  for (const ResetInput& reset : stimulus.resets) {
    write(bench.heard.at(reset.bit.port), reset.bit, reset.active_high ? 0 : 1);
  }
  for (const ReferenceEngine::ClockSource& source : engine.clock_sources()) {
    bench.inner_clocks.push_back(
        {source.path, inner_frequency(source.hertz, source.ratio, bench.frequencies())});
  }
  return bench;
}

class ReferenceSimulation final : public Simulation {
 public:
  ReferenceSimulation(const ReferenceEngine& engine, const Stimulus& stimulus,
                      SimulationOptions options)
      : engine_(engine),
        bench_(bench_for(engine, stimulus, options.seed)),
        link_(engine.simulator(), bench_, engine.scratch(), std::move(options.print),
              options.trace ? options.trace->file : ""),
        drives_(drives_to_come(stimulus, bench_.frequencies())) {
    if (options.trace) {
      windows_.assign(options.trace->windows.rbegin(), options.trace->windows.rend());
    }
    open_ports();
    advance(Time::zero());
    for (const ResetInput& reset : stimulus.resets) set(reset.bit, reset.active_high ? 1 : 0);
    settle();
    finish_instant();
  }

  void watch(PortBits bits) override {
    settle();
    PortState& port = ports_[bits.port];
    for (int bit = 0; bit < bits.width; ++bit) {
      const std::size_t index = index_of(port.level, bits.offset + bit);
      port.seen.at(index) = port.level.at(index);
    }
    set_watched(bits, UINT64_MAX);
  }

  void unwatch(PortBits bits) override { set_watched(bits, 0); }

  Stop run_until(Time limit) override {
    settle();
    for (;;) {
      if (take_change()) return Stop::Moved;
      if (has_finished_) return Stop::Finished;
      if (now_ >= limit) return Stop::Reached;
      advance(std::min(limit, next_event()));
      finish_instant();
    }
  }

  Time now() const override { return now_; }
  std::vector<Frequency> clocks() const override { return bench_.frequencies(); }

  SignalValue read(PortBits bits) override {
    settle();
    const std::string& port = ports_[bits.port].level;
    SignalValue value;
    for (int bit = 0; bit < bits.width; ++bit) {
      const char level = port.at(index_of(port, bits.offset + bit));
      if (level == '1' || level == 'x') value.ones |= std::uint64_t{1} << bit;
      if (level == 'z' || level == 'x') value.unknown |= std::uint64_t{1} << bit;
    }
    return value;
  }

  void set(PortBits bits, std::uint64_t value) override {
    const Direction direction = engine_.ports()[bits.port].direction;
    if (direction != Direction::Input && direction != Direction::Inout) return;
    std::string& heard = ports_[bits.port].heard;
    const std::string before = heard;
    write(heard, bits, value);
    if (heard == before) return;
    link_.send(fmt::format("set {} {}", bits.port, heard));
    unsettled_ = true;
  }

 private:
  void open_ports() {
    for (const Signal& port : engine_.ports()) {
      const std::string zeros(static_cast<std::size_t>(port.width), '0');
      const bool is_tap = port.direction == Direction::Unknown;
      ports_.push_back({zeros, zeros, zeros, is_tap ? zeros : bench_.heard[port.net]});
      const std::string level =
          is_tap ? engine_.tap_path(port.net) : in_bench(level_name(port.net));
      const bool hears_apart = !is_tap && bench_.hears_apart(port.net);
      link_.send(fmt::format("{} {} {}", port.direction == Direction::Inout ? "open-inout" : "open",
                             level, hears_apart ? in_bench(heard_name(port.net)) : level));
    }
  }

  void set_watched(PortBits bits, std::uint64_t mask) {
    write(ports_[bits.port].watched, bits, mask);
    link_.send(fmt::format("watch {} {}", bits.port, ports_[bits.port].watched));
  }

  /// Whether a watched bit has changed since this was last asked.
  bool take_change() {
    bool changed = false;
    for (PortState& port : ports_) {
      for (std::size_t index = 0; index < port.level.size(); ++index) {
        changed = changed || (port.watched[index] == '1' && port.level[index] != port.seen[index]);
      }
      port.seen = port.level;
    }
    return changed;
  }

  Time next_event() const {
    Time next = drives_.empty() ? Time::max() : drives_.back().at;
    if (!windows_.empty()) {
      next = std::min(next, is_tracing_ ? windows_.back().second : windows_.back().first);
    }
    return next;
  }

  /// What lcdsim does in an instant comes after its clock edges and delays.
  void finish_instant() {
    for (; !drives_.empty() && drives_.back().at <= now_; drives_.pop_back()) {
      set(drives_.back().bits, drives_.back().value);
    }
    settle();
    while (!windows_.empty() && next_event() <= now_) {
      if (is_tracing_) windows_.pop_back();
      is_tracing_ = !is_tracing_;
      link_.send(fmt::format("trace {:d} {}", is_tracing_, in_bench(engine_.top())));
      advance(now_);
    }
  }

  void settle() {
    if (unsettled_) advance(now_);
  }

  /// Runs the simulator to the end of the instant `limit`, or of one in which a watched bit moves.
  void advance(Time limit) {
    unsettled_ = false;
    if (has_finished_) return;
    link_.send(fmt::format("run {}", limit.count()));
    try {
      while (take_answer(link_.receive())) {
      }
      link_.check_output();
    } catch (const Error& error) {
      has_finished_ = true;
      throw_reworded(error, fmt::format("{} failed at {}: {}", printable(engine_.top()),
                                        instant(now_), error.what()));
    }
  }

  /// Returns whether more is to come.
  bool take_answer(const Link::Words& words) {
    const std::string& kind = words.at(0);
    if (kind == "value") {
      ports_.at(std::stoul(words.at(1))).level = words.at(2);
      return true;
    }
    if (kind == "find") {
      link_.send(memory_file(join({words.begin() + 1, words.end()}, " ")).string());
      return true;
    }
    now_ = Time(std::stoll(words.at(1)));
    if (kind == "hang") {
      throw Error(
          "it never leaves this instant; look for a loop with no clock or delay in it, or for a "
          "signal that depends on itself outside a clocked block");
    }
    has_finished_ = kind == "end";
    if (has_finished_) link_.await_exit();
    return false;
  }

  /// A clean copy of the memory file that the design means.
  std::filesystem::path memory_file(const std::string& name) const {
    const std::filesystem::path file = find_memory_file(name, engine_.folders());
    std::filesystem::path copy = link_.folder() / "memory";
    write_file(copy, read_source(file) + '\n');
    return copy;
  }

  const ReferenceEngine& engine_;
  Bench bench_;
  Link link_;
  std::vector<PortState> ports_;
  std::vector<DriveInput> drives_;              ///< Those to come, the next one last.
  std::vector<std::pair<Time, Time>> windows_;  ///< Likewise.
  Time now_{};
  bool is_tracing_ = false;
  bool unsettled_ = false;  ///< An input has changed since the simulator last ran.
  bool has_finished_ = false;
};

}  // namespace

std::unique_ptr<Simulation> start_simulation(const ReferenceEngine& engine,
                                             const Stimulus& stimulus, SimulationOptions options) {
  return std::make_unique<ReferenceSimulation>(engine, stimulus, std::move(options));
}

}  // namespace lcdsim::reference

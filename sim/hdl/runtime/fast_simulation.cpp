#include "sim/hdl/runtime/fast_simulation.h"

#include <algorithm>

#include <fmt/core.h>

#include <lcdsim/error.h>

#include "models/base/quantities.h"
#include "models/base/text.h"
#include "sim/hdl/runtime/bits.h"
#include "sim/hdl/runtime/clock.h"
#include "sim/hdl/runtime/model.h"
#include "sim/hdl/runtime/recurrence.h"
#include "sim/hdl/schedule.h"

namespace lcdsim {
namespace {

constexpr Time kNever = Time::max();
constexpr int kMostDelaysInOneInstant = 100'000;

class FastSimulation final : public Simulation {
 public:
  FastSimulation(const Design& design, const Stimulus& stimulus, SimulationOptions options)
      : design_(design),
        model_(design, options.seed, std::move(options.print)),
        recurrence_(model_.state(), design.entry().state_size / sizeof(ModelWord)) {
    if (options.trace) {
      model_.open_trace(options.trace->file);
      windows_.assign(options.trace->windows.rbegin(), options.trace->windows.rend());
    }
    explaining([&] { start(stimulus); });
  }

  FastSimulation(const FastSimulation&) = delete;
  FastSimulation& operator=(const FastSimulation&) = delete;

  void watch(PortBits bits) override {
    settle();
    const PortData& port = model_.port(bits.port);
    watched_.add(port.level, bits);
    if (port.floating != nullptr) watched_.add(port.floating, bits);
    forget_recurrence();
  }

  void unwatch(PortBits bits) override {
    const PortData& port = model_.port(bits.port);
    watched_.remove(port.level, bits);
    if (port.floating != nullptr) watched_.remove(port.floating, bits);
  }

  Stop run_until(Time limit) override {
    settle();
    Stop stop = Stop::Reached;
    explaining([&] { stop = run(limit); });
    model_.flush_trace();
    return stop;
  }

  Time now() const override { return now_; }

  std::vector<Frequency> clocks() const override {
    std::vector<Frequency> frequencies;
    frequencies.reserve(clocks_.size());
    for (const Clock& clock : clocks_) frequencies.push_back(clock.frequency());
    return frequencies;
  }

  SignalValue read(PortBits bits) override {
    settle();
    const PortData& port = model_.port(bits.port);
    const std::uint64_t floating = port.floating == nullptr ? 0 : read_bits(port.floating, bits);
    return {read_bits(port.level, bits) & ~floating, floating};
  }

  void set(PortBits bits, std::uint64_t value) override {
    void* const heard = model_.port(bits.port).heard;
    if (heard == nullptr) return;
    const std::uint64_t before = read_bits(heard, bits);
    write_bits(heard, bits, value);
    unsettled_ = unsettled_ || read_bits(heard, bits) != before;
  }

 private:
  template <typename Work>
  void explaining(Work work) {
    try {
      work();
    } catch (const Error& error) {
      if (running_ahead_) now_ = clocks_[0].time_of(clocks_[0].edges() + model_.edges().done + 1);
      throw_reworded(error, fmt::format("{} failed at {}: {}", printable(design_.top()),
                                        instant(now_), error.what()));
    }
  }

  /// An asynchronous reset acts on its edge, so the design first sees it inactive.
  void start(const Stimulus& stimulus) {
    for (const DriveInput& drive : stimulus.drives) {
      if (drive.at == Time::zero()) set(drive.bits, drive.value);
    }
    for (const ClockInput& clock : stimulus.clocks) {
      auto* const bytes = static_cast<std::uint8_t*>(model_.port(clock.bit.port).heard);
      clocks_.emplace_back(bytes + clock.bit.offset / 8, clock.bit.offset % 8, clock.frequency);
    }
    seeks_last_level_ =
        !clocks_.empty() && design_.entry().ports[stimulus.clocks[0].bit.port].only_rises_matter;
    for (const ResetInput& reset : stimulus.resets) set(reset.bit, reset.active_high ? 0 : 1);
    model_.evaluate();
    add_inner_clocks();
    for (const ResetInput& reset : stimulus.resets) set(reset.bit, reset.active_high ? 1 : 0);
    drives_ = drives_to_come(stimulus, clocks());
    step(Time::zero());
  }

  void add_inner_clocks() {
    for (const InnerClock& inner : model_.inner_clocks()) {
      clocks_.emplace_back(inner.level, 0, inner_frequency(inner.hertz, inner.ratio, clocks()));
    }
  }

  void settle() {
    if (unsettled_) explaining([&] { react_to_inputs(); });
  }

  void react_to_inputs() {
    unsettled_ = false;
    model_.set_time(now_);
    evaluate();
    forget_recurrence();
  }

  void evaluate() {
    int rounds = 0;
    do {
      if (++rounds > kMostDelaysInOneInstant) throw Error("it loops on a delay of zero");
      model_.evaluate();
    } while (model_.next_delay() == now_ && !model_.has_finished());
  }

  void forget_recurrence() { recurrence_.restart(clocks_.empty() ? 0 : clocks_[0].edges()); }
  bool may_recur() const { return clocks_.size() == 1 && design_.entry().self_contained; }
  bool is_tracing() const { return !windows_.empty() && windows_.back().first <= now_; }

  Time next_edge() const { return clocks_.empty() ? kNever : clocks_[0].next_edge(); }

  /// The next time at which something happens other than an edge of the first clock.
  Time next_event() const {
    Time next = model_.next_delay().value_or(kNever);
    if (!drives_.empty()) next = std::min(next, drives_.back().at);
    if (!windows_.empty()) {
      next = std::min(next, is_tracing() ? windows_.back().second : windows_.back().first);
    }
    for (std::size_t other = 1; other < clocks_.size(); ++other) {
      next = std::min(next, clocks_[other].next_edge());
    }
    return next;
  }

  Stop run(Time limit) {
    for (;;) {
      if (watched_.take_change()) {
        forget_recurrence();
        return Stop::Moved;
      }
      if (model_.has_finished()) {
        record();
        return Stop::Finished;
      }
      if (now_ >= limit) break;
      record();
      const Time event = next_event();
      if (std::min(event, next_edge()) > limit) break;
      const bool is_alone = next_edge() < event && !is_tracing();
      if (is_alone && !seeks_last_level_) {
        run_ahead(std::min(limit, event - Time(1)));
      } else if (is_alone && *clocks_[0].byte() != 0) {
        fall_and_find_last_level();
      } else {
        step(std::min(event, next_edge()));
      }
      if (may_recur()) look_for_recurrence();
    }

    now_ = std::max(now_, limit);
    const bool at_rest = clocks_.empty() ? next_event() == kNever
                                         : recurrence_.period().has_value() && drives_.empty();
    return at_rest ? Stop::AtRest : Stop::Reached;
  }

  /// If a fall changes one byte of the model, that is its copy of the clock's level.
  void fall_and_find_last_level() {
    seeks_last_level_ = false;
    auto* const bytes = reinterpret_cast<std::uint8_t*>(const_cast<ModelWord*>(model_.state()));
    const std::vector<std::uint8_t> before(bytes, bytes + design_.entry().state_size);
    step(next_edge());
    std::vector<std::uint8_t*> changed;
    for (std::size_t at = 0; at < before.size(); ++at) {
      if (bytes[at] != before[at] && bytes + at != clocks_[0].byte()) changed.push_back(bytes + at);
    }
    if (changed.size() == 1 && *changed[0] == 0) first_clocks_last_level_ = changed[0];
  }

  /// Makes the first clock's edges up to `limit` without leaving the design's code. Whole periods
  /// of a state that repeats are skipped.
  void run_ahead(Time limit) {
    Clock& clock = clocks_[0];
    if (const std::optional<std::uint64_t> period = recurrence_.period()) {
      clock.pass((clock.edges_until(limit) - 1) / *period * *period);
    }

    Edges& edges = model_.edges();
    edges.clock = clock.byte();
    edges.bit = clock.mask();
    edges.last_level = first_clocks_last_level_;
    edges.times = clock.times();
    edges.watched = watched_.bytes().data();
    edges.watched_end = edges.watched + watched_.bytes().size();
    edges.probe = recurrence_.probe();
    edges.awaited = recurrence_.awaited();
    const bool is_awaited = may_recur() && recurrence_.due() > clock.edges();
    edges.wanted = std::min(clock.edges_until(limit),
                            is_awaited ? recurrence_.due() - clock.edges() : UINT64_MAX);
    running_ahead_ = true;
    model_.run_edges();
    running_ahead_ = false;
    clock.pass(edges.done);
    now_ = clock.last_edge();
    if (model_.next_delay() == now_) evaluate();
  }

  void look_for_recurrence() {
    const std::uint64_t edge = clocks_[0].edges();
    const bool is_due = edge >= recurrence_.due() || *recurrence_.probe() == recurrence_.awaited();
    if (is_due && !model_.next_delay()) recurrence_.visit(edge);
  }

  /// One instant: its clock edges and delays, and then its changes of inputs.
  void step(Time time) {
    now_ = time;
    model_.set_time(time);
    for (Clock& clock : clocks_) {
      if (clock.next_edge() == time) clock.toggle();
    }
    evaluate();
    for (; !drives_.empty() && drives_.back().at <= time; drives_.pop_back()) {
      set(drives_.back().bits, drives_.back().value);
    }
    if (unsettled_) react_to_inputs();
  }

  /// Traces the instant that is about to be left.
  void record() {
    if (is_tracing() && now_ > recorded_) {
      model_.trace(now_);
      recorded_ = now_;
    }
    while (!windows_.empty() && windows_.back().second <= now_) windows_.pop_back();
  }

  const Design& design_;
  Model model_;
  Recurrence recurrence_;
  WatchList watched_;
  std::vector<Clock> clocks_;
  std::uint8_t* first_clocks_last_level_ = nullptr;
  std::vector<DriveInput> drives_;              ///< Those to come, the next one last.
  std::vector<std::pair<Time, Time>> windows_;  ///< Likewise.
  Time now_{};
  Time recorded_{-1};
  bool unsettled_ = false;  ///< An input has changed since the model was evaluated.
  bool running_ahead_ = false;
  bool seeks_last_level_ =
      false;  ///< Only the first clock's rises matter, and it has not yet fallen.
};

}  // namespace

std::unique_ptr<Simulation> start_fast_simulation(const Design& design, const Stimulus& stimulus,
                                                  SimulationOptions options) {
  return std::make_unique<FastSimulation>(design, stimulus, std::move(options));
}

}  // namespace lcdsim

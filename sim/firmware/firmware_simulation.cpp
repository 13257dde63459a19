#include "sim/firmware/firmware_simulation.h"

#include <algorithm>
#include <cmath>

#include <fmt/core.h>
#include <lcdsim/error.h>

#include "sim/firmware/chip_process.h"
#include "sim/firmware/cycle_clock.h"
#include "sim/firmware/incidents.h"
#include "sim/firmware/pin_trace.h"

namespace lcdsim::avr {
namespace {

/// Far beyond any AVR's, for sign-off's search. simavr keeps the frequency in 32 bits of hertz.
constexpr Frequency kSlowestClock = Frequency::hertz(1'000);
constexpr Frequency kFastestClock = Frequency::hertz(4'000'000'000);
constexpr std::size_t kLongestSerialLine = 200;

Frequency clock_of(const Firmware& firmware, const Stimulus& stimulus) {
  if (stimulus.clocks.size() != 1 || stimulus.clocks[0].bit.port != firmware.pins.size()) {
    throw Error("firmware takes one clock, the CPU's, as in --clock 16MHz");
  }
  const Frequency clock = stimulus.clocks[0].frequency;
  if (clock < kSlowestClock || kFastestClock < clock) {
    throw Error(fmt::format("no AVR runs at {}; give the CPU's clock, as in --clock 16MHz",
                            to_string(clock)));
  }
  return clock;
}

Start start_for(const Firmware& firmware, Frequency clock, const SimulationOptions& options) {
  Start start;
  start.hertz = static_cast<std::uint32_t>(std::llround(clock.in_hertz()));
  start.seed = static_cast<std::uint32_t>(options.seed.value_or(0));
  start.skips_loops = firmware.skips_loops;
  start.follows_calls = options.follows_calls;
  return start;
}

class FirmwareSimulation final : public Simulation {
 public:
  FirmwareSimulation(const Firmware& firmware, const Stimulus& stimulus, SimulationOptions options)
      : firmware_(firmware),
        clock_(clock_of(firmware, stimulus)),
        chip_(firmware.emulator, firmware.file.image(),
              start_for(firmware, clock_.frequency(), options)),
        print_(std::move(options.print)),
        incidents_(firmware),
        heard_(firmware.pins.size()) {
    unknown_.fill(0xFF);
    for (const DriveInput& drive : stimulus.drives) {
      if (!is_pin(drive.bits)) continue;
      const Cycle from = drive.at == Time::zero() ? 0 : clock_.first_to_see(drive.at);
      inputs_.push_back({from, pin_of(drive.bits), (drive.value & 1) != 0});
    }
    if (options.trace) {
      trace_.emplace(*options.trace, firmware.file.chip_name(), firmware.ports,
                     firmware.pins.size());
    }
  }

  void watch(PortBits bits) override {
    if (is_pin(bits)) watched_[pin_of(bits).port] |= pin_of(bits).mask();
  }

  void unwatch(PortBits bits) override {
    if (is_pin(bits))
      watched_[pin_of(bits).port] &= static_cast<std::uint8_t>(~pin_of(bits).mask());
  }

  Stop run_until(Time limit) override {
    const Cycle last = clock_.cycle_at(limit);
    bool has_moved = false;
    while (!has_moved) {
      if (has_event_by(last)) {
        has_moved = play_cycle();
      } else if (has_event_by(kNever) || is_at_rest() || last <= reply_.reached) {
        break;
      } else {
        reply_ = chip_.exchange(last, watched_, inputs_, events_);
        inputs_.clear();
        played_ = 0;
      }
    }
    if (has_moved) return Stop::Moved;
    now_ = std::max(now_, limit);
    trace();
    return is_at_rest() ? Stop::AtRest : Stop::Reached;
  }

  Time now() const override { return now_; }
  std::vector<Frequency> clocks() const override { return {clock_.frequency()}; }

  SignalValue read(PortBits bits) override {
    if (!is_pin(bits)) return {};
    const PortPin pin = pin_of(bits);
    return {ones_[pin.port] >> pin.bit & 1U, unknown_[pin.port] >> pin.bit & 1U};
  }

  void set(PortBits bits, std::uint64_t value) override {
    const bool high = (value & 1) != 0;
    if (!is_pin(bits) || std::exchange(heard_[bits.port], high) == high) return;
    inputs_.push_back({clock_.first_to_see(now_), pin_of(bits), high});
  }

  std::vector<std::string> notes() const override { return incidents_.notes(); }

  CallChain last_mover() const override {
    return mover_ ? firmware_.file.chain_of(*mover_, movers_callers_) : CallChain{};
  }

 private:
  bool is_pin(PortBits bits) const { return bits.port < firmware_.pins.size(); }
  PortPin pin_of(PortBits bits) const { return firmware_.pins[bits.port]; }
  bool has_event_by(Cycle cycle) const {
    return played_ < events_.size() && events_[played_].cycle <= cycle;
  }
  bool is_at_rest() const { return reply_.at_rest && inputs_.empty() && !has_event_by(kNever); }

  /// Plays the events of the next cycle that has any. Returns whether a watched pin changed.
  bool play_cycle() {
    const Cycle cycle = events_[played_].cycle;
    now_ = std::max(now_, clock_.start_of(cycle));
    bool has_moved = false;
    while (has_event_by(cycle)) {
      const Event& event = events_[played_++];
      switch (event.kind) {
        case Event::Kind::Caller: callers_.push_back(event.code); continue;
        case Event::Kind::Pins: has_moved = move_pins(event) || has_moved; break;
        case Event::Kind::Serial: print(static_cast<char>(event.value)); break;
        default: incidents_.add(event, now_, callers_);
      }
      callers_.clear();
    }
    trace();
    return has_moved;
  }

  bool move_pins(const Event& event) {
    const int changed = (std::exchange(ones_.at(event.port), event.ones) ^ event.ones) |
                        (std::exchange(unknown_.at(event.port), event.unknown) ^ event.unknown);
    if ((changed & watched_[event.port]) == 0) return false;
    mover_ = event.code;
    movers_callers_ = callers_;
    return true;
  }

  void print(char letter) {
    if (!print_ || letter == '\r') return;
    if (letter != '\n') serial_line_ += letter;
    if (letter != '\n' && serial_line_.size() < kLongestSerialLine) return;
    print_(std::exchange(serial_line_, {}) + '\n');
  }

  void trace() {
    if (!trace_) return;
    std::string levels;
    for (std::size_t port = 0; port < firmware_.pins.size(); ++port) {
      const SignalValue value = read({port});
      levels += "01zx"[value.ones + 2 * value.unknown];
    }
    trace_->record(now_, levels);
  }

  const Firmware& firmware_;
  CycleClock clock_;
  ChipProcess chip_;
  std::function<void(std::string_view)> print_;
  Incidents incidents_;
  std::optional<PinTrace> trace_;

  Reply reply_;
  std::vector<Event> events_;
  std::size_t played_ = 0;
  std::vector<Input> inputs_;  ///< Not sent yet.
  std::vector<std::optional<bool>> heard_;
  PortMasks watched_{};

  Time now_{};
  PortMasks ones_{};
  PortMasks unknown_{};
  std::vector<Address> callers_;  ///< Of the next event.
  std::optional<Address> mover_;
  std::vector<Address> movers_callers_;
  std::string serial_line_;
};

}  // namespace

std::unique_ptr<Simulation> start_simulation(const Firmware& firmware, const Stimulus& stimulus,
                                             SimulationOptions options) {
  return std::make_unique<FirmwareSimulation>(firmware, stimulus, std::move(options));
}

}  // namespace lcdsim::avr

#include "sim/hdl/reference/transcript.h"

#include <algorithm>
#include <tuple>
#include <utility>

#include <fmt/core.h>

#include "models/base/quantities.h"
#include "models/base/text.h"

namespace lcdsim {
namespace {

using Entry = Transcript::Entry;

constexpr std::size_t kMostEntries = 1 << 16;
/// A design that is wrongly at rest from the start would have moved after its power-on wait.
constexpr Time kClaimedRest = std::chrono::milliseconds(120);

bool is_same(SignalValue a, SignalValue b) { return a.ones == b.ones && a.unknown == b.unknown; }

class TranscribedSimulation final : public Simulation {
 public:
  TranscribedSimulation(std::unique_ptr<Simulation> inner, std::shared_ptr<Transcript> transcript)
      : inner_(std::move(inner)), transcript_(std::move(transcript)) {}

  ~TranscribedSimulation() override {
    if (is_at_rest_) transcript_->extend_to(now() + kClaimedRest);
  }

  void watch(PortBits bits) override {
    inner_->watch(bits);
    watched_[bits] = inner_->read(bits);
    add(Entry::Kind::Level, bits, watched_[bits]);
  }

  void unwatch(PortBits bits) override {
    inner_->unwatch(bits);
    watched_.erase(bits);
    add(Entry::Kind::Unwatch, bits, {});
  }

  Stop run_until(Time limit) override {
    is_at_rest_ = false;
    const Stop stop = inner_->run_until(limit);
    is_at_rest_ = stop == Stop::AtRest;
    if (stop == Stop::Moved) add_changes();
    transcript_->extend_to(now() - Time(1));  // An input may yet be set in this instant.
    return stop;
  }

  Time now() const override { return inner_->now(); }
  std::vector<Frequency> clocks() const override { return inner_->clocks(); }
  SignalValue read(PortBits bits) override { return inner_->read(bits); }

  void set(PortBits bits, std::uint64_t value) override {
    inner_->set(bits, value);
    const auto [last, is_first] = heard_.try_emplace(bits);
    if (!is_first && last->second.ones == value) return;
    last->second.ones = value;
    is_at_rest_ = false;
    add(Entry::Kind::Set, bits, {value, 0});
  }

 private:
  void add(Entry::Kind kind, PortBits bits, SignalValue value) {
    transcript_->add({now(), kind, bits, value});
  }

  void add_changes() {
    for (auto& [bits, known] : watched_) {
      const SignalValue level = inner_->read(bits);
      if (!is_same(level, known)) add(Entry::Kind::Level, bits, level);
      known = level;
    }
  }

  std::unique_ptr<Simulation> inner_;
  std::shared_ptr<Transcript> transcript_;
  PortLevels watched_;
  PortLevels heard_;
  bool is_at_rest_ = false;
};

std::string as_text(SignalValue value, int width) {
  std::string text;
  for (int bit = width - 1; bit >= 0; --bit) {
    text += "01zx"[(value.unknown >> bit & 1) * 2 + (value.ones >> bit & 1)];
  }
  return text;
}

std::string name_of(const Signal& port, PortBits bits) {
  if (bits.width == port.width) return printable(port.name);
  const auto index = [&](int offset) {
    return port.lsb + (port.msb < port.lsb ? -offset : offset);
  };
  const std::string left =
      bits.width == 1 ? "" : fmt::format("{}:", index(bits.offset + bits.width - 1));
  return fmt::format("{}[{}{}]", printable(port.name), left, index(bits.offset));
}

/// Verilog tells names apart by their case, and VHDL does not.
const Signal* port_named(const std::vector<Signal>& ports, const std::string& name) {
  const Signal* found = nullptr;
  for (const Signal& port : ports) {
    if (port.name == name) return &port;
    if (lowercase(port.name) == lowercase(name)) found = &port;
  }
  return found;
}

}  // namespace

void Transcript::add(const Entry& entry) {
  const std::lock_guard lock(mutex_);
  if (entries_.size() < kMostEntries) entries_.push_back(entry);
}

void Transcript::extend_to(Time end) {
  const std::lock_guard lock(mutex_);
  if (entries_.size() < kMostEntries) end_ = end;
}

Time Transcript::end() const {
  const std::lock_guard lock(mutex_);
  return end_;
}

void Transcript::update(std::vector<Entry>& copy) const {
  const std::lock_guard lock(mutex_);
  copy.insert(copy.end(), entries_.begin() + static_cast<std::ptrdiff_t>(copy.size()),
              entries_.end());
}

std::unique_ptr<Simulation> transcribed(std::unique_ptr<Simulation> simulation,
                                        std::shared_ptr<Transcript> transcript) {
  return std::make_unique<TranscribedSimulation>(std::move(simulation), std::move(transcript));
}

bool InPortOrder::operator()(PortBits a, PortBits b) const {
  return std::tie(a.port, a.offset, a.width) < std::tie(b.port, b.offset, b.width);
}

Replay::Replay(const Transcript& transcript, const Engine& reference) : transcript_(transcript) {
  for (const Signal& port : transcript.ports()) {
    const Signal* const other = port_named(reference.ports(), port.name);
    if (other == nullptr) continue;
    counterparts_[port.net] = other->net;
    if (other->width == port.width) continue;
    difference_ =
        fmt::format("{} has {} on the fast engine and {} on the reference", printable(port.name),
                    counted(static_cast<std::uint64_t>(port.width), "bit"), other->width);
    return;
  }
  simulation_ = reference.start(counterpart(transcript.stimulus()));
}

PortBits Replay::counterpart(PortBits bits) const {
  const auto found = counterparts_.find(bits.port);
  if (found != counterparts_.end()) return {found->second, bits.offset, bits.width};
  throw Error("it cannot connect the port " + in_quotes(transcript_.ports()[bits.port].name));
}

Stimulus Replay::counterpart(const Stimulus& stimulus) const {
  Stimulus same{stimulus.clocks, stimulus.resets, {}};
  for (ClockInput& clock : same.clocks) clock.bit = counterpart(clock.bit);
  for (ResetInput& reset : same.resets) reset.bit = counterpart(reset.bit);
  for (const DriveInput& drive : stimulus.drives) {
    const bool stays_at_zero = drive.value == 0 && counterparts_.count(drive.bits.port) == 0;
    if (!stays_at_zero) same.drives.push_back({counterpart(drive.bits), drive.value, drive.at});
  }
  return same;
}

void Replay::run_until(Time limit) {
  limit = std::min(limit, transcript_.end());
  transcript_.update(entries_);
  while (difference_.empty() && end_ < limit) {
    const bool has_begun = end_ >= Time::zero();
    const Time next = next_ < entries_.size() ? entries_[next_].time : limit;
    if (has_begun) simulation_->run_until(std::min(limit, next));
    compare_instant();
  }
}

bool Replay::apply_entries() {
  bool has_levels = false;
  for (; next_ < entries_.size() && entries_[next_].time <= end_; ++next_) {
    const Entry& entry = entries_[next_];
    if (entry.kind == Entry::Kind::Set) simulation_->set(counterpart(entry.bits), entry.value.ones);
    if (entry.kind == Entry::Kind::Unwatch) {
      simulation_->unwatch(counterpart(entry.bits));
      expected_.erase(entry.bits);
    }
    if (entry.kind != Entry::Kind::Level) continue;
    if (expected_.insert_or_assign(entry.bits, entry.value).second)
      simulation_->watch(counterpart(entry.bits));
    has_levels = true;
  }
  return has_levels;
}

void Replay::compare_instant() {
  end_ = simulation_->now();
  const bool has_levels = apply_entries();
  Stop stop = Stop::Moved;
  while (stop == Stop::Moved) stop = simulation_->run_until(end_);
  if (stop == Stop::Finished) {
    difference_ = "only the reference engine ends the run at " + instant(end_);
    return;
  }
  bool has_known_change = false;
  for (const auto& [bits, expected] : expected_) {
    const SignalValue level = simulation_->read(counterpart(bits));
    const std::uint64_t is_x = level.ones & level.unknown;
    const std::uint64_t unlike = (level.ones ^ expected.ones) | (level.unknown ^ expected.unknown);
    if ((unlike & ~is_x) != 0) {
      difference_ = fmt::format("at {} {} is {} on the fast engine and {} on the reference",
                                instant(end_), name_of(transcript_.ports()[bits.port], bits),
                                as_text(expected, bits.width), as_text(level, bits.width));
      return;
    }
    if (!is_same(std::exchange(last_[bits], level), level)) has_known_change = true;
  }
  if (has_levels && has_known_change && end_ > Time::zero()) ++changes_;
}

}  // namespace lcdsim

#include "sim/hdl/reference/transcript.h"

#include <algorithm>
#include <map>
#include <tuple>

#include <fmt/core.h>

#include "models/base/quantities.h"
#include "models/base/text.h"

namespace lcdsim {
namespace {

using Entry = Transcript::Entry;

constexpr std::size_t kMostEntries = 1 << 16;
/// A replay goes in slices, so that Ctrl-C is not kept waiting.
constexpr Time kReplaySlice = std::chrono::milliseconds(10);

struct InPortOrder {
  bool operator()(PortBits a, PortBits b) const {
    return std::tie(a.port, a.offset, a.width) < std::tie(b.port, b.offset, b.width);
  }
};
using Levels = std::map<PortBits, SignalValue, InPortOrder>;

bool is_same(SignalValue a, SignalValue b) { return a.ones == b.ones && a.unknown == b.unknown; }

class TranscribedSimulation final : public Simulation {
 public:
  TranscribedSimulation(std::unique_ptr<Simulation> inner, std::shared_ptr<Transcript> transcript)
      : inner_(std::move(inner)), transcript_(std::move(transcript)) {}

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
    const Stop stop = inner_->run_until(limit);
    if (is_full()) return stop;
    if (stop == Stop::Moved) add_changes();
    transcript_->end = now() - Time(is_full() ? 1 : 0);
    return stop;
  }

  Time now() const override { return inner_->now(); }
  std::vector<Frequency> clocks() const override { return inner_->clocks(); }
  SignalValue read(PortBits bits) override { return inner_->read(bits); }

  void set(PortBits bits, std::uint64_t value) override {
    inner_->set(bits, value);
    if (is_full()) return;
    const auto [last, is_first] = heard_.try_emplace(bits);
    if (is_first || last->second.ones != value) add(Entry::Kind::Set, bits, {value, 0});
    last->second.ones = value;
  }

 private:
  bool is_full() const { return transcript_->entries.size() >= kMostEntries; }

  void add(Entry::Kind kind, PortBits bits, SignalValue value) {
    if (is_full()) return;
    transcript_->entries.push_back({now(), kind, bits, value});
    if (is_full()) transcript_->end = now() - Time(1);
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
  Levels watched_;
  Levels heard_;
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

std::string as_text(const std::vector<Signal>& ports) {
  std::vector<std::string> parts;
  parts.reserve(ports.size());
  for (const Signal& port : ports) {
    parts.push_back(fmt::format("{} ({})", printable(lowercase(port.name)),
                                counted(static_cast<std::uint64_t>(port.width), "bit")));
  }
  return join(parts, ", ");
}

class Replayer {
 public:
  Replayer(const Transcript& transcript, const Engine& reference)
      : transcript_(transcript), simulation_(reference.start(transcript.stimulus)) {}

  Replay run(Time limit) {
    for (bool has_finished = false; result_.difference.empty();) {
      const bool has_levels = apply_entries();
      has_finished = simulation_->run_until(simulation_->now()) == Stop::Finished || has_finished;
      result_.end = simulation_->now();
      compare(has_levels);
      if (has_finished && result_.end < limit && result_.difference.empty()) {
        result_.difference = "only the reference engine ends the run at " + instant(result_.end);
      }
      if (result_.end >= limit) break;
      const bool has_more = next_ < transcript_.entries.size();
      const Time next = has_more ? transcript_.entries[next_].time : limit;
      has_finished = simulation_->run_until(std::min({limit, next, result_.end + kReplaySlice})) ==
                     Stop::Finished;
    }
    return result_;
  }

 private:
  /// Those of this instant. Returns whether a level is among them.
  bool apply_entries() {
    bool has_levels = false;
    const std::vector<Entry>& entries = transcript_.entries;
    for (; next_ < entries.size() && entries[next_].time <= simulation_->now(); ++next_) {
      const Entry& entry = entries[next_];
      if (entry.kind == Entry::Kind::Set) simulation_->set(entry.bits, entry.value.ones);
      if (entry.kind == Entry::Kind::Unwatch) {
        simulation_->unwatch(entry.bits);
        expected_.erase(entry.bits);
      }
      if (entry.kind != Entry::Kind::Level) continue;
      if (expected_.insert_or_assign(entry.bits, entry.value).second)
        simulation_->watch(entry.bits);
      has_levels = true;
    }
    return has_levels;
  }

  void compare(bool has_levels) {
    bool has_known_change = false;
    for (const auto& [bits, expected] : expected_) {
      const SignalValue level = simulation_->read(bits);
      const std::uint64_t is_x = level.ones & level.unknown;
      if ((((level.ones ^ expected.ones) | (level.unknown ^ expected.unknown)) & ~is_x) != 0) {
        result_.difference =
            fmt::format("at {} {} is {} on the fast engine and {} on the reference",
                        instant(result_.end), name_of(transcript_.ports[bits.port], bits),
                        as_text(expected, bits.width), as_text(level, bits.width));
        return;
      }
      has_known_change = has_known_change || !is_same(std::exchange(last_[bits], level), level);
    }
    if (has_levels && has_known_change && result_.end > Time::zero()) ++result_.changes;
  }

  const Transcript& transcript_;
  std::unique_ptr<Simulation> simulation_;
  std::size_t next_ = 0;
  Levels expected_;
  Levels last_;
  Replay result_;
};

}  // namespace

std::unique_ptr<Simulation> start_transcribed(const Engine& engine, const Stimulus& stimulus,
                                              SimulationOptions options,
                                              std::shared_ptr<Transcript> transcript) {
  std::unique_ptr<Simulation> inner = engine.start(stimulus, std::move(options));
  *transcript = {engine.ports(), stimulus, inner->clocks(), {}};
  return std::make_unique<TranscribedSimulation>(std::move(inner), std::move(transcript));
}

Replay replay(const Transcript& transcript, const Engine& reference, Time limit) {
  if (as_text(transcript.ports) != as_text(reference.ports())) {
    return {fmt::format("the ports are {} on the fast engine and {} on the reference",
                        as_text(transcript.ports), as_text(reference.ports()))};
  }
  return Replayer(transcript, reference).run(std::min(limit, transcript.end));
}

}  // namespace lcdsim

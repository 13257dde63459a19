#include "tests/sim/discovery/bench.h"

#include <algorithm>
#include <cstdlib>
#include <map>

#include "sim/commands/board_flags.h"
#include "sim/commands/spec_flags.h"
#include "sim/discovery/flags/given.h"
#include "sim/discovery/wire_text.h"
#include "sim/run/spec_words.h"

namespace lcdsim::test {

Signals declare(const std::string& declarations) {
  const std::map<std::string, Direction> directions = {
      {"in:", Direction::Input}, {"out:", Direction::Output}, {"io:", Direction::Inout}};
  Signals signals;
  for (std::string text : split(declarations, ' ')) {
    Signal signal;
    signal.net = static_cast<std::uint32_t>(signals.size());
    for (const auto& [prefix, direction] : directions) {
      if (!starts_with(text, prefix)) continue;
      signal.direction = direction;
      text.erase(0, prefix.size());
    }
    if (const std::size_t equals = text.find('='); equals != std::string::npos) {
      signal.net = signals[parse_wires(text.substr(equals + 1), signals).front().signal].net;
      text.resize(equals);
    }
    signal.name = without_slice(text);
    if (signal.name != text) {
      signal.msb = std::stoi(text.substr(signal.name.size() + 1));
      signal.lsb = std::stoi(text.substr(text.find(':') + 1));
      signal.width = std::abs(signal.msb - signal.lsb) + 1;
    }
    signals.push_back(signal);
  }
  return signals;
}

Arguments flags(const std::string& line) {
  Arguments arguments;
  const std::vector<std::string> words = split(line, ' ');
  for (std::size_t at = 0; at + 1 < words.size(); at += 2) {
    arguments.flags[words[at]].push_back(join(split(words[at + 1], '\''), ""));
  }
  return arguments;
}

void Tape::set(Time time, const std::string& wire, Logic level) {
  entries_.push_back({time, parse_wires(wire, signals).front(), level});
}

Master Tape::master(const std::string& wiring) {
  Arguments arguments;
  arguments.flags["--pin"] = split(wiring, ' ');
  const Wiring wires = discovery::given_pins(board_from(arguments), signals).wiring;
  return Master([this, wires, last = std::optional<Pins>()](Time time, const Pins& pins) mutable {
    for (const Pin pin : kEveryPin) {
      if (wires[pin].wired() && (!last || (*last)[pin] != pins[pin])) {
        entries_.push_back({time, wires[pin].main(), pins[pin]});
      }
    }
    last = pins;
  });
}

class Tape::Player : public Recording {
 public:
  explicit Player(Tape& tape) : tape_(tape) { header_.signals = tape.signals; }

  const RecordingHeader& header() const override { return header_; }

  void play(const std::vector<std::uint32_t>& nets) override {
    next_ = 0;
    values_.clear();
    for (const std::uint32_t net : nets) values_[net] = {0, ~0ULL};
  }

  RecordedEvent next() override {
    while (next_ < tape_.entries_.size()) {
      const Entry& entry = tape_.entries_[next_++];
      const auto found = values_.find(tape_.signals[entry.wire.signal].net);
      if (found == values_.end()) continue;
      SignalValue& value = found->second;
      const std::uint64_t bit = 1ULL << entry.wire.offset;
      const bool one = entry.level == Logic::High || entry.level == Logic::X;
      const bool unknown = entry.level == Logic::Z || entry.level == Logic::X;
      value = {(value.ones & ~bit) | (one ? bit : 0), (value.unknown & ~bit) | (unknown ? bit : 0)};
      ++tape_.changes_played;
      return {RecordedEvent::Kind::Change, {entry.time, found->first, value}};
    }
    return {};
  }

 private:
  Tape& tape_;
  RecordingHeader header_;
  std::map<std::uint32_t, SignalValue> values_;
  std::size_t next_ = 0;
};

std::string Tape::find(const std::string& line) {
  std::stable_sort(entries_.begin(), entries_.end(),
                   [](const Entry& one, const Entry& other) { return one.time < other.time; });
  changes_played = 0;
  try {
    Player player(*this);
    const DiscoveryRequest request = discovery_request(spec_from(flags(line)));
    const Discovery found = discover(player, request);
    notes = found.notes;
    for (const RuleCheck& check : found.checks) {
      if (!check.message.empty()) notes.push_back(check.message + "; " + check.detail);
    }
    return join(split(join(chosen_flags(found, request), " "), '\''), "");
  } catch (const Error& error) {
    return std::string("error: ") + error.what();
  }
}

void write_rows(Master& master, const std::string& first, const std::string& second) {
  master.command(0x80).text(first).command(0xC0).text(second);
}

void greet(Master master, bool four_bit) {
  master.four_bit = four_bit;
  write_rows(master.initialise());
}

}  // namespace lcdsim::test

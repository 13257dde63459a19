// Between the clocks, resets and drives of a BoardSpec, which have names, and a Stimulus.
#include <fmt/core.h>
#include <lcdsim/error.h>

#include "models/base/text.h"
#include "sim/discovery/flags/given.h"
#include "sim/discovery/wire_text.h"
#include "sim/support/lists.h"

namespace lcdsim::discovery {
namespace {

Wires parse_inputs(std::string_view name, const Signals& ports) {
  Wires wires = parse_wires(name, ports);
  const Direction direction = ports[wires.front().signal].direction;
  if (direction != Direction::Input && direction != Direction::Inout) {
    throw Error(in_quotes(name) + " is not an input");
  }
  return wires;
}

PortBits parse_bit(std::string_view name, const Signals& ports, const Stimulus& so_far) {
  const Wires wires = parse_inputs(name, ports);
  if (wires.size() != 1) {
    throw Error(fmt::format("{} has {} bits; name one, such as {}", in_quotes(name), wires.size(),
                            printable(wire_name(wires.front(), ports))));
  }
  if (clocks_or_resets(so_far, wires.front())) {
    throw Error(in_quotes(name) + " is already given as a clock or a reset");
  }
  return bits_of(wires.front());
}

void add_input(GivenInputs& given, const ClockSpec& clock, const Signals& ports) {
  Stimulus& stimulus = given.stimulus;
  if (!clock.port.empty()) {
    stimulus.clocks.push_back({parse_bit(clock.port, ports, stimulus), clock.frequency});
  } else if (given.frequency.value_or(clock.frequency) == clock.frequency) {
    given.frequency = clock.frequency;
  } else {
    throw Error("with two frequencies, say which port takes each: --clock PORT=FREQUENCY");
  }
}

void add_input(GivenInputs& given, const ResetSpec& reset, const Signals& ports) {
  Stimulus& stimulus = given.stimulus;
  stimulus.resets.push_back({parse_bit(reset.port, ports, stimulus), reset.active_high});
}

void add_input(GivenInputs& given, const DriveSpec& drive, const Signals& ports) {
  const Wires wires = parse_inputs(drive.port, ports);
  for (std::size_t bit = wires.size(); bit < drive.value.size(); ++bit) {
    if (!drive.value[bit]) continue;
    throw Error(fmt::format("the value does not fit {}, which has {}", in_quotes(drive.port),
                            counted(wires.size(), "bit")));
  }
  for (const ClockInput& clock : given.stimulus.clocks) {
    if (!contains(wires, wire_of(clock.bit))) continue;
    throw Error(in_quotes(wire_name(wire_of(clock.bit), ports)) + " is already given as a clock");
  }
  std::vector<DriveInput>& drives = given.stimulus.drives;
  for (std::size_t bit = 0; bit < wires.size(); ++bit) {
    const bool joins_last = bit % kReadableBits != 0 && wires[bit].offset > wires[bit - 1].offset;
    if (!joins_last) drives.push_back({{wires[bit].signal, wires[bit].offset, 0}, 0, drive.at});
    const bool one = bit < drive.value.size() && drive.value[bit];
    drives.back().value |= std::uint64_t{one} << drives.back().bits.width++;
  }
}

}  // namespace

GivenInputs given_inputs(const BoardSpec& board, const Signals& ports) {
  GivenInputs given;
  const auto add = [&](const auto& spec) {
    try {
      add_input(given, spec, ports);
    } catch (const Error& error) {
      throw Error(spec.origin + error.what());
    }
  };
  for (const ClockSpec& clock : board.clocks) add(clock);
  for (const ResetSpec& reset : board.resets) add(reset);
  for (const DriveSpec& drive : board.drives) add(drive);
  return given;
}

BoardSpec board_of(const Stimulus& stimulus, const Signals& ports) {
  const auto name = [&](PortBits bit) { return wire_name(wire_of(bit), ports); };
  BoardSpec board;
  for (const auto& [bit, frequency] : stimulus.clocks)
    board.clocks.push_back({name(bit), frequency});
  for (const auto& [bit, high] : stimulus.resets) board.resets.push_back({name(bit), high});
  for (const auto& [bit, value, at] : stimulus.drives) {
    board.drives.push_back({name(bit), {value != 0}, at});
  }
  return board;
}

bool clocks_or_resets(const Stimulus& stimulus, Wire wire) {
  const auto on_wire = [&](const auto& input) { return wire_of(input.bit) == wire; };
  return any_of(stimulus.clocks, on_wire) || any_of(stimulus.resets, on_wire);
}

bool touches(const Stimulus& stimulus, Wire wire) {
  const auto covers_wire = [&](const DriveInput& drive) {
    const int place = wire.offset - drive.bits.offset;
    return wire.signal == drive.bits.port && place >= 0 && place < drive.bits.width;
  };
  return clocks_or_resets(stimulus, wire) || any_of(stimulus.drives, covers_wire);
}

}  // namespace lcdsim::discovery

#include "sim/discovery/board/given_inputs.h"

#include <algorithm>
#include <charconv>

#include <fmt/core.h>
#include <lcdsim/error.h>

#include "models/base/quantities.h"
#include "sim/discovery/names/words.h"
#include "sim/discovery/wire_text.h"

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

void add_clock(GivenInputs& given, const ClockSpec& clock, const Signals& ports) {
  if (!clock.port.empty()) {
    given.stimulus.clocks.push_back(
        {parse_bit(clock.port, ports, given.stimulus), clock.frequency});
    return;
  }
  if (given.frequency && *given.frequency != clock.frequency) {
    throw Error("with two frequencies, say which port takes each: --clock PORT=FREQUENCY");
  }
  given.frequency = clock.frequency;
}

void add_reset(GivenInputs& given, const ResetSpec& reset, const Signals& ports) {
  given.stimulus.resets.push_back(
      {parse_bit(reset.port, ports, given.stimulus), reset.active_high});
}

void add_drive(GivenInputs& given, const DriveSpec& drive, const Signals& ports) {
  const Wires wires = parse_inputs(drive.port, ports);
  const Time at = drive.at;
  std::vector<bool> bits = drive.value;
  bits.resize(std::max(bits.size(), wires.size()));
  if (std::count(bits.begin() + static_cast<std::ptrdiff_t>(wires.size()), bits.end(), true) != 0) {
    throw Error(fmt::format("the value does not fit {}, which has {}", in_quotes(drive.port),
                            counted(wires.size(), "bit")));
  }
  for (const ClockInput& clock : given.stimulus.clocks) {
    if (std::count(wires.begin(), wires.end(), wire_of(clock.bit)) != 0) {
      throw Error(in_quotes(wire_name(wire_of(clock.bit), ports)) + " is already given as a clock");
    }
  }
  std::vector<DriveInput>& drives = given.stimulus.drives;
  for (std::size_t bit = 0; bit < wires.size(); ++bit) {
    const bool joins = bit % kReadableBits != 0 && wires[bit].offset > wires[bit - 1].offset;
    if (!joins) drives.push_back({{wires[bit].signal, wires[bit].offset, 0}, 0, at});
    drives.back().value |= std::uint64_t{bits[bit]} << drives.back().bits.width++;
  }
}

}  // namespace

GivenInputs given_inputs(const BoardSpec& board, const Signals& ports) {
  GivenInputs given;
  const auto read = [&](const auto& specs, auto add) {
    for (const auto& spec : specs) {
      try {
        add(given, spec, ports);
      } catch (const Error& error) {
        throw Error(spec.origin + error.what());
      }
    }
  };
  read(board.clocks, add_clock);
  read(board.resets, add_reset);
  read(board.drives, add_drive);
  return given;
}

BoardSpec board_of(const Stimulus& stimulus, const Signals& ports) {
  const auto name = [&](PortBits bit) { return wire_name(wire_of(bit), ports); };
  BoardSpec board;
  for (const ClockInput& clock : stimulus.clocks)
    board.clocks.push_back({name(clock.bit), clock.frequency});
  for (const ResetInput& reset : stimulus.resets)
    board.resets.push_back({name(reset.bit), reset.active_high});
  for (const DriveInput& drive : stimulus.drives)
    board.drives.push_back({name(drive.bits), {drive.value != 0}, drive.at});
  return board;
}

bool clocks_or_resets(const Stimulus& stimulus, Wire wire) {
  const auto on_wire = [&](const auto& input) { return covers(input.bit, wire); };
  return std::any_of(stimulus.clocks.begin(), stimulus.clocks.end(), on_wire) ||
         std::any_of(stimulus.resets.begin(), stimulus.resets.end(), on_wire);
}

bool touches(const Stimulus& stimulus, Wire wire) {
  return clocks_or_resets(stimulus, wire) ||
         std::any_of(stimulus.drives.begin(), stimulus.drives.end(),
                     [&](const DriveInput& drive) { return covers(drive.bits, wire); });
}

}  // namespace lcdsim::discovery

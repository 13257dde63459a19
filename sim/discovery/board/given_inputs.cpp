#include "sim/discovery/board/given_inputs.h"

#include <algorithm>
#include <charconv>

#include <fmt/core.h>

#include "models/base/quantities.h"
#include "sim/discovery/names/words.h"
#include "sim/discovery/wire_text.h"

namespace lcdsim::discovery {
namespace {

/// A value of any width, its lowest bit first.
using Bits = std::vector<bool>;

void append_bits(Bits& bits, std::uint64_t value, int count) {
  for (int bit = 0; bit < count; ++bit) bits.push_back((value >> bit & 1U) != 0);
}

std::optional<std::uint64_t> parse_number(std::string_view digits, int base) {
  std::uint64_t value = 0;
  const char* const end = digits.data() + digits.size();
  const auto result = std::from_chars(digits.data(), end, value, base);
  return result.ec == std::errc() && result.ptr == end ? std::make_optional(value) : std::nullopt;
}

/// Reads 42, 0x2A, 0b101010 and Verilog's 8'h2A.
std::optional<Bits> parse_digits(std::string text) {
  text.erase(std::remove(text.begin(), text.end(), '_'), text.end());
  const std::size_t tick = text.find('\'');
  char base = 'd';
  if (tick != std::string::npos && tick + 1 < text.size()) {
    base = text[tick + 1];
    text.erase(0, tick + 2);
  } else if (starts_with(text, "0x") || starts_with(text, "0b")) {
    base = text[1] == 'x' ? 'h' : 'b';
    text.erase(0, 2);
  }
  Bits bits;
  if (base == 'd') {
    const auto value = parse_number(text, 10);
    if (value) append_bits(bits, *value, 64);
  } else if (base == 'h' || base == 'b') {
    for (auto digit = text.rbegin(); digit != text.rend(); ++digit) {
      const auto value = parse_number({&*digit, 1}, base == 'h' ? 16 : 2);
      if (!value) return std::nullopt;
      append_bits(bits, *value, base == 'h' ? 4 : 1);
    }
  }
  return bits.empty() ? std::nullopt : std::make_optional(bits);
}

Bits parse_value(std::string_view text) {
  Bits bits;
  const std::string lower = lowercase(text);
  if (text.size() >= 2 && text.front() == '"' && text.back() == '"') {
    for (auto letter = text.rbegin() + 1; letter + 1 != text.rend(); ++letter) {
      append_bits(bits, static_cast<unsigned char>(*letter), 8);
    }
  } else if (lower == "low" || lower == "high") {
    bits = {lower == "high"};
  } else if (const auto digits = parse_digits(lower)) {
    bits = *digits;
  } else {
    throw Error(in_quotes(text) + " is not a value such as 1, high, 0x2A, 0b101 or \"text\"");
  }
  return bits;
}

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

void add_clock(GivenInputs& given, std::string_view text, const Signals& ports) {
  const std::size_t equals = text.find('=');
  if (equals != std::string_view::npos) {
    given.stimulus.clocks.push_back({parse_bit(text.substr(0, equals), ports, given.stimulus),
                                     parse_frequency(text.substr(equals + 1))});
    return;
  }
  const Frequency frequency = parse_frequency(text);
  if (given.frequency && *given.frequency != frequency) {
    throw Error("with two frequencies, say which port takes each: --clock PORT=FREQUENCY");
  }
  given.frequency = frequency;
}

void add_reset(GivenInputs& given, std::string_view text, const Signals& ports) {
  const std::size_t equals = text.find('=');
  const PortBits bit = parse_bit(text.substr(0, equals), ports, given.stimulus);
  const std::string level =
      equals == std::string_view::npos ? "" : lowercase(trimmed(text.substr(equals + 1)));
  if (!is_one_of(level, "low high 0 1")) {
    const std::string name = printable(wire_name(wire_of(bit), ports));
    throw Error(fmt::format("give the active level: {0}=low or {0}=high", name));
  }
  given.stimulus.resets.push_back({bit, is_one_of(level, "high 1")});
}

void add_drive(GivenInputs& given, std::string_view text, const Signals& ports) {
  const std::size_t equals = text.find('=');
  if (equals == std::string_view::npos) {
    throw Error(in_quotes(text) + " is not PORT=VALUE[@TIME], such as start=1@20ms");
  }
  const std::string_view name = text.substr(0, equals);
  Wires wires = parse_inputs(name, ports);
  std::string_view value = trimmed(text.substr(equals + 1));
  Time at{};
  if (const std::size_t sign = value.rfind('@');
      sign != std::string_view::npos && value.back() != '"') {
    at = parse_time(value.substr(sign + 1));
    value = trimmed(value.substr(0, sign));
  }
  Bits bits = parse_value(value);
  bits.resize(std::max(bits.size(), wires.size()));
  if (std::count(bits.begin() + static_cast<std::ptrdiff_t>(wires.size()), bits.end(), true) != 0) {
    throw Error(fmt::format("{} does not fit {}, which has {}", in_quotes(value), in_quotes(name),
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

GivenInputs given_inputs(const Arguments& arguments, const Signals& ports) {
  GivenInputs given;
  const auto read = [&](const std::string& flag, auto add) {
    arguments.parse_all(flag, [&](const std::string& text) {
      add(given, text, ports);
      return true;
    });
  };
  read("--clock", add_clock);
  read("--reset", add_reset);
  read("--drive", add_drive);
  return given;
}

std::vector<std::string> stimulus_as_flags(const Stimulus& stimulus, const Signals& ports) {
  std::vector<std::string> flags;
  const auto add = [&](std::string_view flag, PortBits bit, const std::string& value) {
    flags.push_back(pasteable(flag, wire_name(wire_of(bit), ports) + "=" + value));
  };
  for (const ClockInput& clock : stimulus.clocks)
    add("--clock", clock.bit, compact(clock.frequency));
  for (const ResetInput& reset : stimulus.resets) {
    add("--reset", reset.bit, reset.active_high ? "high" : "low");
  }
  for (const DriveInput& drive : stimulus.drives) {
    add("--drive", drive.bits,
        std::to_string(drive.value) + (drive.at == Time{} ? "" : "@" + compact(drive.at)));
  }
  return flags;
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

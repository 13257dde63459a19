#include "sim/hdl/reference/vhdl_bench.h"

#include <algorithm>

#include <fmt/core.h>

#include "models/base/text.h"
#include "sim/hdl/doubt.h"
#include "sim/hdl/reference/embedded/protocol.h"

namespace lcdsim::reference {
namespace {

using Shape = VhdlTop::Port::Shape;

constexpr const char* kSupport = "work.lcdsim_support";

/// The `library`, `use` and `context` clauses that end before the item at `unit`.
std::string context_before(const VhdlText& file, std::size_t unit) {
  const Tokens& items = file.items;
  std::size_t first = unit;
  for (std::size_t index = unit; index-- > 0;) {
    if (index != 0 && !items[index - 1].is(";")) continue;
    if (!items[index].is_any({"library", "use", "context"})) break;
    first = index;
  }
  return file.span(first, unit);
}

/// A period is one waveform, which spares the simulator a delta cycle at each edge.
std::string vhdl_clock(const std::string& level, const std::string& high, const std::string& low,
                       Frequency frequency) {
  const auto period = [&](const std::string& rise, const std::string& fall) {
    return fmt::format("    {0} <= {1} after {3}, {2} after {4}; wait for {4};\n", level, high, low,
                       rise, fall);
  };
  const HalfPeriods half(frequency);
  if (const auto cycle = half.cycle()) {
    std::string periods;
    for (std::size_t edge = 0; edge < cycle->size(); edge += 2) {
      periods += period(fmt::format("{} ps", (*cycle)[edge]),
                        fmt::format("{} ps", (*cycle)[edge] + (*cycle)[edge + 1]));
    }
    return fmt::format("  process begin\n{}  end process;\n", periods);
  }
  // The sum is a time, as an integer has only 32 bits.
  const auto next_half = [&](const char* variable) {
    return fmt::format(
        "    sum := sum + {1} fs; {0} := {3} ps;\n"
        "    if sum >= {2} fs then sum := sum - {2} fs; {0} := {0} + 1 ps; end if;\n",
        variable, half.fraction, half.divisor, half.whole);
  };
  return fmt::format(
      "  process\n    variable sum, low_for, high_for : time := {} fs;\n  begin\n{}{}{}  end "
      "process;\n",
      half.divisor / 2, next_half("low_for"), next_half("high_for"),
      period("low_for", "low_for + high_for"));
}

class BenchWriter {
 public:
  BenchWriter(const Bench& bench, const VhdlTop& top) : bench_(bench), top_(top) {}

  std::string run() {
    for (std::size_t index = 0; index < top_.ports.size(); ++index) add_port(index);
    for (const VhdlTop::Port& port : top_.unconnected) {
      const std::string signal = fmt::format("lcdsim_unconnected_{}", connections_.size());
      declare(signal, port.type);
      connections_.push_back(fmt::format("{} => {}", port.name, signal));
    }
    add_watcher();
    std::vector<std::string> passed;
    for (const std::string& name : top_.generic_names)
      passed.push_back(fmt::format("{0} => {0}", name));
    const auto clause = [](const char* opening, const std::vector<std::string>& parts,
                           const char* separator, const char* closing) {
      return parts.empty() ? "" : opening + join(parts, separator) + closing;
    };
    return fmt::format(
        "{0}\nlibrary ieee; use ieee.std_logic_1164.all;\n"
        "entity {1} is{2} end entity;\n"
        "architecture generated of {1} is\n  signal {3} : std_logic := '0';\n{4}begin\n{5}"
        "  {6} : entity work.{6}{7}{8};\nend architecture;\n",
        top_.context, protocol::kBench, clause(" generic (", top_.generics, "; ", ");"),
        protocol::kNudge, declarations_, statements_, top_.name,
        clause(" generic map (", passed, ", ", ")"),
        clause(" port map (", connections_, ", ", ")"));
  }

 private:
  bool is_survey() const { return bench_.ports.empty(); }

  void declare(const std::string& name, const std::string& type, const std::string& value = {}) {
    declarations_ +=
        fmt::format("  signal {} : {}{}{};\n", name, type, value.empty() ? "" : " := ", value);
  }

  void assign(const std::string& target, const std::string& value) {
    statements_ += fmt::format("  {} <= {};\n", target, value);
  }

  /// As protocol::kMoved describes it.
  void add_watcher() {
    std::vector<std::string> levels;
    std::vector<std::string> moves;
    for (std::size_t index = 0; index < bench_.ports.size(); ++index) {
      if (bench_.ports[index].direction == Direction::Input) continue;
      const std::string& level = levels.emplace_back(level_name(index));
      declare(level + protocol::kWatchedSuffix, "std_logic", "'0'");
      moves.push_back(fmt::format("({0}'event and {0}{1} = '1')", level, protocol::kWatchedSuffix));
    }
    if (levels.empty()) return;
    declare(protocol::kMoved, "bit");
    statements_ += fmt::format(
        "  process ({0}) begin\n    if {1} then {2} <= not {2}; end if;\n  end process;\n",
        join(levels, ", "), join(moves, " or "), protocol::kMoved);
  }

  /// What the design hears on a port at time zero.
  std::string first_value(std::size_t index) const {
    const char quote = top_.ports[index].shape == Shape::Bit ? '\'' : '"';
    return is_survey() ? "" : quote + bench_.heard[index] + quote;
  }

  /// One bit of a signal that has a port's range.
  std::string bit_of(const std::string& name, std::size_t index, int offset) const {
    if (top_.ports[index].shape == Shape::Bit) return name;
    const Signal& port = bench_.ports[index];
    return fmt::format("{}({})", name, port.msb < port.lsb ? port.lsb - offset : port.lsb + offset);
  }

  void add_port(std::size_t index) {
    const VhdlTop::Port& port = top_.ports[index];
    if (port.shape == Shape::Number) return add_number(index);
    if (port.direction == Direction::Inout && !is_survey()) return add_inout(index);
    const bool is_input = port.direction == Direction::Input;
    declare(level_name(index), port.type, is_input ? first_value(index) : "");
    connections_.push_back(fmt::format("{} => {}", port.name, level_name(index)));
    if (is_survey() || !bench_.has_clock(index)) return;
    declare(heard_name(index), port.type, first_value(index));
    drive_bits(index, false);
  }

  /// The board's side of each bit: a clock, or what the design hears.
  void drive_bits(std::size_t index, bool weakly) {
    for (int offset = 0; offset < bench_.ports[index].width; ++offset) {
      const std::string level = bit_of(level_name(index), index, offset);
      const std::string heard = bit_of(heard_name(index), index, offset);
      if (const std::optional<std::size_t> clock = bench_.clock_on(index, offset)) {
        statements_ += vhdl_clock(level, weakly ? "'H'" : "'1'", weakly ? "'L'" : "'0'",
                                  bench_.clocks[*clock].frequency);
      } else {
        assign(level, weakly ? fmt::format("{}.weak({})", kSupport, heard) : heard);
      }
    }
  }

  void add_inout(std::size_t index) {
    const Signal& port = bench_.ports[index];
    const std::string type = top_.ports[index].shape == Shape::Bit
                                 ? "std_logic"
                                 : fmt::format("std_logic_vector({} {} {})", port.msb,
                                               port.msb < port.lsb ? "to" : "downto", port.lsb);
    std::string weak_value = first_value(index);
    std::replace(weak_value.begin(), weak_value.end(), '0', 'L');
    std::replace(weak_value.begin(), weak_value.end(), '1', 'H');
    declare(level_name(index), type, weak_value);
    declare(heard_name(index), type, first_value(index));
    drive_bits(index, true);
    for (int offset = 0; offset < port.width; ++offset) {
      connections_.push_back(fmt::format("{0}.driven({1}) => {0}.buffered({2})", kSupport,
                                         bit_of(port.name, index, offset),
                                         bit_of(level_name(index), index, offset)));
    }
  }

  /// A port of an integer or enumeration type has the bits of its position as its level.
  void add_number(std::size_t index) {
    const VhdlTop::Port& port = top_.ports[index];
    const std::string type = fmt::format("lcdsim_type_{}", index);
    const std::string number = fmt::format("lcdsim_number_{}", index);
    const std::string level = level_name(index);
    const std::string bounds = fmt::format("{0}'pos({0}'low), {0}'pos({0}'high)", type);
    declarations_ += fmt::format("  subtype {} is {};\n", type, port.type);
    declare(level, fmt::format("std_logic_vector({}.width_of({}) - 1 downto 0)", kSupport, bounds),
            first_value(index));
    connections_.push_back(fmt::format("{} => {}", port.name, number));
    if (port.direction == Direction::Input && !is_survey()) {
      const auto value_of = [&](const std::string& bits) {
        return fmt::format("{}'val({}.position_of({}, {}))", type, kSupport, bits, bounds);
      };
      declare(number, type, value_of(first_value(index)));
      assign(number, value_of(level));
    } else {
      declare(number, type);
      assign(level,
             fmt::format("{}.bits_of({}'pos({}), {}'length)", kSupport, type, number, level));
    }
  }

  const Bench& bench_;
  const VhdlTop& top_;
  std::string declarations_;
  std::string statements_;
  std::vector<std::string> connections_;
};

}  // namespace

VhdlTop::VhdlTop(const VhdlText& file, std::size_t index, const VhdlTypes& types)
    : name(file.span(index, index + 1)), context(context_before(file, index - 1)) {
  for (const Declaration& generic : file.interface_of(index, "generic")) {
    generics.push_back(file.span(generic.names.at(0), generic.end));
    for (const std::size_t at : generic.names) generic_names.push_back(file.items[at].text);
  }
  for (const Declaration& declaration : file.interface_of(index, "port")) {
    const VhdlType type = types.type_of(file, declaration);
    Port port{{}, file.span(declaration.type, declaration.type_end)};
    if (!declaration.mode.empty() && declaration.mode != "in") {
      // Only std_ulogic can float.
      const bool floats = declaration.mode == "inout" && types.holds(type, VhdlType::Kind::Logic);
      port.direction = floats ? Direction::Inout : Direction::Output;
    }
    const bool is_bit = type.kind == VhdlType::Kind::Logic || type.kind == VhdlType::Kind::Bit;
    port.shape = is_bit ? Shape::Bit : types.is_vector(type) ? Shape::Vector : Shape::Number;
    const bool has_bits = port.shape != Shape::Number || type.kind == VhdlType::Kind::Discrete;
    const std::string zeros = has_bits ? "" : types.filled(type, {"'0'", "'0'"});
    if (!zeros.empty()) port.type += " := " + zeros;
    for (const std::size_t at : declaration.names) {
      port.name = file.span(at, at + 1);
      if (type.kind == VhdlType::Kind::Record) {
        throw Unsupported(fmt::format(
            "the port {} of {} is a record; wrap the entity in one whose ports are its pins",
            in_quotes(port.name), printable(name)));
      }
      (has_bits ? ports : unconnected).push_back(port);
    }
  }
}

std::string vhdl_bench(const Bench& bench, const VhdlTop& top) {
  return BenchWriter(bench, top).run();
}

}  // namespace lcdsim::reference

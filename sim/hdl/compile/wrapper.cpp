#include "sim/hdl/compile/wrapper.h"

#include <fmt/core.h>

#include "models/base/text.h"
#include "sim/hdl/source_options.h"

namespace lcdsim {
namespace {

/// The parts of the two generated modules. The inner one, lcdsim_pads, sees the design's drivers
/// alone, and so can tell where it floats; the outer one adds the board's weak drive.
struct Parts {
  std::vector<std::string> outer_ports;
  std::vector<std::string> inner_ports;
  std::vector<std::string> connections;
  std::string outer_body;
  std::string inner_body;
};

void add_plain(const std::string& declaration, Parts& parts) {
  parts.outer_ports.push_back(declaration);
  parts.inner_ports.push_back(declaration);
}

void add_floating(std::size_t index, const PortTraits& port, Parts& parts) {
  const std::string undriven(port.undriven.rbegin(), port.undriven.rend());
  const auto fill = [&](const char* text) {
    return fmt::format(text, index, port.signal.width - 1, port.signal.width + 1, undriven);
  };
  add_plain(fill("output [{1}:0] floating{0}"), parts);
  parts.outer_ports.push_back(fill("input [{1}:0] heard{0}, output [{1}:0] level{0}"));
  parts.outer_body += fill(
      "  wire [{1}:0] net{0};\n"
      "  assign (weak0, weak1) net{0} = heard{0};\n"
      "  assign level{0} = net{0};\n");
  parts.inner_ports.push_back(fill("inout [{1}:0] net{0}"));
  // Verilator finds a bit equal to Z only if its level is 0, which on `net` the board decides.
  parts.inner_body += fill(
      "  wire [{1}:0] own{0};\n"
      "  assign own{0} = 'z;\n"
      "  assign own{0} = net{0};\n"
      "  localparam [{1}:0] Undriven{0} = {2}'b0{3};\n"
      "  for (genvar i = 0; i <= {1}; i++)\n"
      "    assign floating{0}[i] = Undriven{0}[i] || own{0}[i] === 1'bz;\n");
}

/// All that can be watched as one number, if it fits in one: the clock loop compares that first.
std::string packed_outputs(const Wrapper& wrapper) {
  std::string terms;
  int bits = 0;
  for (std::size_t index = 0; index < wrapper.traits.ports.size(); ++index) {
    const Signal& port = wrapper.traits.ports[index].signal;
    const auto add = [&](const char* part) {
      terms += fmt::format(" | std::uint64_t{{root.{}{}}} << {}", part, index, bits);
      bits += port.width;
    };
    if (port.direction != Direction::Input) add("level");
    if (wrapper.traits.ports[index].may_float) add("floating");
  }
  const bool fits = bits <= 64 && wrapper.taps.empty();
  return fmt::format(
      "constexpr bool kOutputsPacked = {};\n"
      "static std::uint64_t packed_outputs(const Vdesign___024root& root) {{ return 0{}; }}\n",
      fits, fits ? terms : "");
}

/// A C++ string literal of any bytes.
std::string literal(const std::string& text) {
  std::string result = "\"";
  for (const char c : text) result += fmt::format("\\{:03o}", static_cast<unsigned char>(c));
  return result + '"';
}

}  // namespace

std::string Wrapper::verilog() const {
  Parts parts;
  parts.outer_ports = {"input powered"};
  for (std::size_t index = 0; index < traits.ports.size(); ++index) {
    const Signal& port = traits.ports[index].signal;
    const bool is_input = port.direction == Direction::Input;
    const bool floating = traits.ports[index].may_float;
    if (floating) {
      add_floating(index, traits.ports[index], parts);
    } else {
      // Verilator 5.006 writes broken C++ for a clock that is `[0:0]` here and plain there.
      const std::string range =
          traits.ports[index].has_range ? fmt::format("[{}:0]", port.width - 1) : "";
      add_plain(fmt::format("{} {} level{}", is_input ? "input" : "output", range, index), parts);
    }
    parts.connections.push_back(
        fmt::format(".\\{} ({}{})", port.name, floating ? "net" : "level", index));
  }
  return fmt::format(
      "`begin_keywords \"1800-2017\"\n/*verilator tracing_off*/\n"
      "module lcdsim_pads({0});\n{1}"
      "  /*verilator tracing_on*/\n  \\{2} #({3}) \\{2} ({4});\n  /*verilator tracing_off*/\n"
      "endmodule\n"
      "module {5}({6});\n{7}"
      "  /*verilator tracing_on*/\n  lcdsim_pads pads(.*);\n"
      "endmodule\n",
      join(parts.inner_ports, ", "), parts.inner_body, top, as_overrides(parameters),
      join(parts.connections, ", "), kModule, join(parts.outer_ports, ", "), parts.outer_body);
}

std::string Wrapper::definitions() const {
  const bool is_self_contained = !traits.reads_time && !traits.has_hidden_state;
  const bool is_direct = !traits.has_hidden_state && !traits.has_delays && !traced;
  return fmt::format(
      "#define VM_TRACE {:d}\n#define LCDSIM_HAS_DELAYS {:d}\n#define LCDSIM_READS_TIME {:d}\n"
      "#define LCDSIM_SELF_CONTAINED {:d}\n#define LCDSIM_DIRECT {:d}\n",
      traced, traits.has_delays, traits.reads_time, is_self_contained, is_direct);
}

std::string Wrapper::tables() const {
  std::string entries;
  std::string places;
  for (std::size_t index = 0; index < traits.ports.size(); ++index) {
    const Signal& port = traits.ports[index].signal;
    const bool is_input = port.direction == Direction::Input;
    const char direction = port.direction == Direction::Inout ? 'b' : is_input ? 'i' : 'o';
    entries += fmt::format("{{{}, {}, {}, '{}', {}}}, ", literal(port.name), port.msb, port.lsb,
                           direction, traits.ports[index].only_rises_matter);
    const char* const others = traits.ports[index].may_float ? "&m.heard{0}, &m.floating{0}"
                               : is_input                    ? "&m.level{0}"
                                                             : "";
    places +=
        fmt::format("ports[{0}] = {{&m.level{0}, {1}}};\n", index, fmt::format(others, index));
  }
  return fmt::format(
             "static const lcdsim::PortEntry kPorts[] = {{{}{{}}}};\n"
             "static void locate_ports(Vdesign& m, lcdsim::PortData* ports) {{\n{}}}\n",
             entries, places) +
         packed_outputs(*this);
}

}  // namespace lcdsim

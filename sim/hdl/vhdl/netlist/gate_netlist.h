// The netlist that GHDL's synthesis prints, read into gates and nets.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace lcdsim::vhdl {

struct GateNet {
  std::string name;
  int width = 1;
};

/// One gate of a netlist, or an instance of another module.
struct Gate {
  /// "mux2", "add" and so on; "extract" and "const" for those that GHDL spells as expressions; or a
  /// module's name, which begins with a backslash.
  std::string kind;
  std::vector<GateNet> outputs;
  std::vector<std::string> inputs;       ///< Nets; empty where one is unconnected.
  std::vector<std::string> input_ports;  ///< Their ports, for an instance.
  std::string bits;                      ///< Of a constant, leftmost first: 0, 1, x and z.
  int offset = 0;                        ///< Of an extract.
  std::vector<int> parameters;
};

struct GateModule {
  std::string name;
  std::vector<GateNet> inputs;
  std::vector<GateNet> outputs;                ///< Inouts too.
  std::map<std::string, std::string> drivers;  ///< The net behind each output.
  std::vector<Gate> gates;

  /// A component that no entity stands behind.
  bool is_black_box() const { return gates.empty() && drivers.empty(); }
};

/// Reads what `ghdl --synth --out=raw --disp-noid --disp-noinline` prints. The top comes first.
std::vector<GateModule> parse_gate_netlist(std::string_view text);

/// Bits of a signal or port that nothing assigns to. The netlist has Z there.
struct UndrivenBits {
  std::string signal;  ///< In lower case.
  int offset = 0;
  std::optional<int> width = {};  ///< Nothing for all of it.
};

/// Reads warnings such as `no assignment for offsets 1:3 of signal "t"`.
std::vector<UndrivenBits> parse_undriven_bits(std::string_view warnings);

}  // namespace lcdsim::vhdl

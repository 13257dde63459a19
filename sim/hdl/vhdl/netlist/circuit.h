// A design as one flat graph, on which the passes from GHDL's netlist to Verilog work.
#pragma once

#include <cstdint>
#include <deque>
#include <map>
#include <string>
#include <tuple>
#include <vector>

namespace lcdsim::vhdl {

/// A node's output. Bits are counted from the right.
using Net = int;
constexpr Net kNoNet = -1;
constexpr Net kSeveralEdges = -2;

enum class Op : std::uint8_t {
  Constant,  ///< `text` has its bits, leftmost first: 0, 1, x and z.
  Input,     ///< From the board. `text` is its Verilog.
  Wire,      ///< `number` is its index. Every loop goes through one.
  Port,      ///< Its input, which the wire that it drives follows in the same delta cycle.
  Pad,       ///< What is heard on the top's inout that its input drives. `text` is its Verilog.
  Edge,      ///< True at the instant of an edge of its input. `text` is "posedge" or "negedge".
  Mux,       ///< The condition, the value for 0 and the value for 1.
  Concat,    ///< Rightmost first.
  Slice,     ///< `number` is its offset.
  Gate,      ///< `text` is GHDL's name for it.
  Foreign,   ///< The output `text` of the foreign instance `number`, whose inputs it has.
  Register,  ///< An Edge, the next value, the asynchronous load and its value.
  Latch,     ///< The load and its value. For both, `text` is the initial value, or empty.
};

struct Node {
  Op op = Op::Constant;
  int width = 0;
  std::vector<Net> inputs = {};
  std::string text = {};
  int number = 0;
  Net edge = kNoNet;  ///< The Edge that it depends on with no wire between, or kSeveralEdges.
};

/// A signal, variable or output of the design.
struct Wire {
  /// A link is none of the design's, and takes no delta cycle.
  enum class Kind : std::uint8_t { Signal, Variable, Link };

  Kind kind = Kind::Signal;
  std::string identifier = {};  ///< As it is declared, in lower case.
  std::string module = {};      ///< GHDL names it after the entity, as in `divider_16`.
  std::string path = {};        ///< Its name in a waveform; empty if it is not shown.
  std::string initial = {};     ///< Empty if it has no initial value.
  Net net = kNoNet;
  Net driver = kNoNet;
};

struct TopPort {
  std::string direction;  ///< In Verilog.
  std::string name;
  int left = 0;
  int right = 0;
  Net driver = kNoNet;
  Net floating = kNoNet;              ///< 1 for each bit at Z; kNoNet if none can be.
  std::vector<bool> is_foreign = {};  ///< The bits that a foreign instance drives itself.

  /// The Verilog for some of its bits.
  std::string bits(int offset, int width) const;
};

/// An instance of a component that has no entity.
struct ForeignInstance {
  std::string component;
  std::string path;
  bool has_generics = false;
  std::vector<std::string> inputs = {};
  std::map<std::string, std::string> pads =
      {};  ///< The outputs that are joined to the top's ports.
};

/// What a pass finds about a wire, on which the two engines may differ.
struct WireDoubt {
  Net wire = kNoNet;  ///< Or none, if it is not known.
  std::string form;
};

/// The part of a Concat's input that lies in some bits of the Concat.
struct Overlap {
  Net net = kNoNet;
  int offset = 0;  ///< In that input.
  int width = 0;
  int from = 0;  ///< Among those bits.
};

/// Equal nodes are one node, and the builders fold what they can.
class Circuit {
 public:
  const Node& operator[](Net net) const { return nodes_.at(static_cast<std::size_t>(net)); }
  int size() const { return static_cast<int>(nodes_.size()); }
  Wire& wire(Net net) { return wires.at(static_cast<std::size_t>((*this)[net].number)); }
  const Wire& wire(Net net) const {
    return wires.at(static_cast<std::size_t>((*this)[net].number));
  }

  Net add(Node node);
  Net add_wire(Wire wire, int width);
  Net constant(std::string bits);
  Net filled(char level, int width);
  Net mux(Net condition, Net if_zero, Net if_one);
  Net slice(Net net, int offset, int width);
  Net concat(const std::vector<Net>& parts);
  Net gate(const std::string& kind, int width, std::vector<Net> inputs);
  /// A node like `net` with other inputs.
  Net rebuilt(Net net, std::vector<Net> inputs);

  /// Whether it is a constant with `level` in every bit.
  bool is_all(Net net, char level) const;
  std::vector<Overlap> overlaps(Net concat, int offset, int width) const;
  /// All that the top's ports depend on.
  std::vector<Net> live_nets() const;

  std::deque<Wire> wires;
  std::vector<TopPort> ports;
  std::vector<ForeignInstance> foreign;
  std::vector<Net> foreign_at_pads;
  std::vector<WireDoubt> doubts;

 private:
  using Key = std::tuple<Op, int, std::vector<Net>, std::string, int>;

  std::deque<Node> nodes_;
  std::map<Key, Net> known_;
};

/// A name that Verilog takes even if it is one of its keywords.
inline std::string escaped(const std::string& name) { return '\\' + name + ' '; }

}  // namespace lcdsim::vhdl

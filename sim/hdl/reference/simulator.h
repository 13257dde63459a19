// What differs between Icarus and GHDL, behind one interface.
#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <vector>

#include "sim/hdl/reference/bench.h"
#include "sim/support/process.h"

namespace lcdsim::reference {

class Link;

/// A line that a simulator has printed.
struct OutputLine {
  enum class Kind : std::uint8_t {
    Printed,  ///< by the design
    Failure,  ///< The design is at fault, and the run cannot go on.
    Refusal,  ///< The simulator will not go on, though a board might: a number out of its range.
    Chatter,  ///< It is of no use to the user.
  };
  Kind kind = Kind::Printed;
  std::string text;  ///< In the user's terms.
};

/// A design that has been read for one simulator. All that it does may throw Error.
class Simulator {
 public:
  virtual ~Simulator() = default;

  virtual std::string name() const = 0;
  /// Builds the bench in `folder`, and says how to run it with the VPI module `module`.
  virtual Invocation prepare(const Bench& bench, const std::filesystem::path& folder,
                             const std::filesystem::path& module) const = 0;
  /// The top's ports, from a simulator that runs a bench with none.
  virtual std::vector<Signal> find_ports(Link& link) const = 0;
  /// The paths that the user may mean by one, the likeliest first.
  virtual std::vector<std::string> meanings_of(const std::string& path) const { return {path}; }
  virtual OutputLine interpret(const std::string& line) const = 0;
  /// Whether the design has a delay, and so may run with no clock.
  virtual bool has_delays() const = 0;
  /// What was assumed to build it, a line each.
  virtual std::vector<std::string> notes() const = 0;
};

}  // namespace lcdsim::reference

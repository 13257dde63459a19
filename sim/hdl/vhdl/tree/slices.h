// Slices whose bounds change as the design runs, such as `text(8 * i + 7 downto 8 * i)`.
#pragma once

#include <set>

#include "sim/hdl/vhdl/tree/static_values.h"

namespace lcdsim::vhdl {

class MovingSlices {
 public:
  explicit MovingSlices(const StaticValues& values) : values_(values) {}

  /// Notes which parameters get a value that changes. Returns whether any is new.
  bool notice_call(const Syntax& call);
  /// Synthesis works out a slice's place in as many bits as `i` has, and as if each element were
  /// one bit. This is whether either may matter.
  bool may_be_misplaced(const Syntax& slice) const;

 private:
  /// Adds the signals, variables and parameters in it that may change, or their `to_integer`.
  void find_moving(const Syntax& expression, std::set<Syntax>& found) const;
  bool is_moving(const Syntax& object) const;
  /// The number of values that the bits of such a signal can hold; 0 for anything else.
  double values_in_bits_of(const Syntax& moving) const;

  const StaticValues& values_;
  std::set<Syntax> parameters_;
  std::set<Syntax> subprograms_;  ///< Those that have one of these parameters.
};

}  // namespace lcdsim::vhdl

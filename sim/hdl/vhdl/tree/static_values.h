// What is known of numbers and lengths before a design runs.
#pragma once

#include <map>
#include <optional>

#include "sim/hdl/vhdl/tree/syntax.h"

namespace lcdsim::vhdl {

/// The least and the most that a number may be.
struct Bounds {
  double low = 0;
  double high = 0;

  bool operator<(const Bounds& other) const {
    return low != other.low ? low < other.low : high < other.high;
  }
};

struct StaticRange {
  std::optional<int> left;
  std::optional<int> right;
  bool ascends = false;
};

/// For one instance of an entity. The design's own functions are not evaluated.
struct StaticValues {
  std::map<Syntax, Bounds> generics;

  /// Where no more is known, the bounds of the expression's type.
  Bounds bounds_of(const Syntax& expression) const;
  std::optional<int> value_of(const Syntax& expression) const;
  /// Of an expression that is a vector.
  std::optional<int> length_of(const Syntax& expression) const;
  /// Of an integer type, or of an array type's first index.
  StaticRange range_of(const Syntax& type) const;
};

}  // namespace lcdsim::vhdl

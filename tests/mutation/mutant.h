#pragma once

// Every mutant is compiled into one program, and the variable MUTANT wakes one of them. The
// operators below let scripts/mutate insert a mutation with no knowledge of its operands:
// `a < b` becomes `a < Mutant{7} << b`, and `a % b` becomes `a % Mutant{8} % b`.

#include <cstdlib>
#include <optional>
#include <string>
#include <string_view>

#include <lcdsim/units.h>

namespace lcdsim {

inline std::string_view awake_mutant() {
  static const char* const kName = std::getenv("MUTANT");
  return kName != nullptr ? kName : "";
}

struct Mutant {
  int number;

  bool is_awake() const {
    static const int kAwake = std::atoi(std::string(awake_mutant()).c_str());
    return number == kAwake;
  }
};

template <typename Value>
struct Operand {
  const Value& value;
  bool mutated;
};

template <typename Value>
Operand<Value> operator<<(Mutant mutant, const Value& right) {
  return {right, mutant.is_awake()};
}

// The second overload outranks std::optional's own comparison with any type.
#define LCDSIM_FLIPPABLE(op)                                                       \
  template <typename Left, typename Right>                                         \
  bool operator op(const Left& left, const Operand<Right>& right) {                \
    return (left op right.value) != right.mutated;                                 \
  }                                                                                \
  template <typename Left, typename Right>                                         \
  bool operator op(const std::optional<Left>& left, const Operand<Right>& right) { \
    return (left op right.value) != right.mutated;                                 \
  }
LCDSIM_FLIPPABLE(<)
LCDSIM_FLIPPABLE(<=)
LCDSIM_FLIPPABLE(>)
LCDSIM_FLIPPABLE(>=)
LCDSIM_FLIPPABLE(==)
LCDSIM_FLIPPABLE(!=)

template <typename Value>
Operand<Value> operator%(const Value& left, Mutant mutant) {
  return {left, mutant.is_awake()};
}

/// A mutated wrap comes one step early.
template <typename Left, typename Right>
auto operator%(const Operand<Left>& left, Right modulus) {
  return left.value % (left.mutated ? modulus - 1 : modulus);
}

/// A limit of a module file, one picosecond off if the mutant is "FILE:LINE+" or "FILE:LINE-".
inline Time mutated_limit(Time limit, const std::string& file, unsigned line) {
  const std::string place = file + ":" + std::to_string(line);
  return limit + Time(int{awake_mutant() == place + "+"} - int{awake_mutant() == place + "-"});
}

}  // namespace lcdsim

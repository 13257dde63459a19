// Boolean functions as binary decision diagrams: equal functions are equal numbers.
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <set>
#include <tuple>
#include <vector>

namespace lcdsim {

/// The logic is too large, or has a form that is not understood.
struct Undecidable {};

class Bdd {
 public:
  using Function = std::uint32_t;
  /// A variable. A smaller one is nearer to the root.
  using Level = std::uint64_t;
  static constexpr Function kFalse = 0;
  static constexpr Function kTrue = 1;

  Function variable(Level level) { return node(level, kFalse, kTrue); }
  /// `condition ? yes : no`. It throws Undecidable once too much work has been done.
  Function choose(Function condition, Function yes, Function no);
  Function negated(Function one) { return choose(one, kFalse, kTrue); }
  Function both(Function one, Function other) { return choose(one, other, kFalse); }
  Function either(Function one, Function other) { return choose(one, kTrue, other); }
  Function same(Function one, Function other) { return choose(one, other, negated(other)); }
  Function differs(Function one, Function other) { return choose(one, negated(other), other); }

  /// Where `function` holds for some values of the variables that `is_free` accepts.
  Function exists(Function function, const std::function<bool(Level)>& is_free);
  /// `function` with `replacement(level)` in the place of each variable.
  Function substituted(Function function, const std::function<Function(Level)>& replacement);
  /// The variables that `function` depends on.
  std::set<Level> support(Function function);

 private:
  struct Decision {
    Level level;
    Function low;
    Function high;
  };
  using Rebuild = std::function<Function(Level, Function low, Function high)>;

  Function node(Level level, Function low, Function high);
  Function rebuilt(Function function, const Rebuild& rebuild, std::map<Function, Function>& done);

  std::vector<Decision> nodes_ = {{UINT64_MAX, kFalse, kFalse}, {UINT64_MAX, kTrue, kTrue}};
  std::map<std::tuple<Level, Function, Function>, Function> unique_;
  std::map<std::tuple<Function, Function, Function>, Function> chosen_;
};

}  // namespace lcdsim

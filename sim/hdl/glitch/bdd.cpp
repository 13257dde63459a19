#include "sim/hdl/glitch/bdd.h"

#include <algorithm>

// NOLINTBEGIN(misc-no-recursion): the depth is the number of variables.
namespace lcdsim {
namespace {

/// About a tenth of a second. A state machine with a 26-bit timer takes a tenth of it.
constexpr std::size_t kMostSteps = 250'000;

}  // namespace

Bdd::Function Bdd::node(Level level, Function low, Function high) {
  if (low == high) return low;
  const auto [entry, is_new] =
      unique_.try_emplace({level, low, high}, static_cast<Function>(nodes_.size()));
  if (is_new) nodes_.push_back({level, low, high});
  return entry->second;
}

Bdd::Function Bdd::choose(Function condition, Function yes, Function no) {
  if (condition == kTrue || yes == no) return yes;
  if (condition == kFalse) return no;
  if (yes == kTrue && no == kFalse) return condition;
  if (const auto known = chosen_.find({condition, yes, no}); known != chosen_.end())
    return known->second;
  if (chosen_.size() >= kMostSteps) throw Undecidable();

  const Level level = std::min({nodes_[condition].level, nodes_[yes].level, nodes_[no].level});
  const auto low = [&](Function one) { return nodes_[one].level == level ? nodes_[one].low : one; };
  const auto high = [&](Function one) {
    return nodes_[one].level == level ? nodes_[one].high : one;
  };
  const Function if_low = choose(low(condition), low(yes), low(no));
  const Function if_high = choose(high(condition), high(yes), high(no));
  return chosen_[{condition, yes, no}] = node(level, if_low, if_high);
}

Bdd::Function Bdd::rebuilt(Function function, const Rebuild& rebuild,
                           std::map<Function, Function>& done) {
  if (function == kFalse || function == kTrue) return function;
  if (const auto known = done.find(function); known != done.end()) return known->second;
  const Decision decision = nodes_[function];
  const Function low = rebuilt(decision.low, rebuild, done);
  const Function high = rebuilt(decision.high, rebuild, done);
  return done[function] = rebuild(decision.level, low, high);
}

Bdd::Function Bdd::exists(Function function, const std::function<bool(Level)>& is_free) {
  std::map<Function, Function> done;
  const auto rebuild = [&](Level level, Function low, Function high) {
    return is_free(level) ? either(low, high) : node(level, low, high);
  };
  return rebuilt(function, rebuild, done);
}

Bdd::Function Bdd::substituted(Function function,
                               const std::function<Function(Level)>& replacement) {
  std::map<Function, Function> done;
  const auto rebuild = [&](Level level, Function low, Function high) {
    return choose(replacement(level), high, low);
  };
  return rebuilt(function, rebuild, done);
}

std::set<Bdd::Level> Bdd::support(Function function) {
  std::set<Level> levels;
  exists(function, [&](Level level) {
    levels.insert(level);
    return false;
  });
  return levels;
}

}  // namespace lcdsim
// NOLINTEND(misc-no-recursion)

#include "sim/hdl/reference/verilog_power_up.h"

#include <algorithm>

#include <fmt/core.h>

#include "sim/hdl/reference/verilog_bench.h"

namespace lcdsim::reference {
namespace {

/// The condition of the `if` that opens the statement at `index`, where a reset is tested.
Tokens first_condition(const Tokens& tokens, std::size_t index) {
  while (tokens.peek(index).is("begin")) index += tokens.peek(index + 1).is(":") ? 3U : 1U;
  if (!tokens.peek(index).is("if")) return {};
  return tokens.slice(index + 1, tokens.after_group(index + 1));
}

/// One more event for each asynchronous reset among `events`, which comes if it begins active.
std::string reset_events(const Tokens& events, const Tokens& condition) {
  std::string more;
  if (events.find_end(0, {"or", ","}) == events.size()) return more;
  for (std::size_t edge = 0; edge < events.size(); edge = events.find_end(edge, {"or", ","}) + 1) {
    const Tokens signal = events.slice(edge + 1, events.find_end(edge, {"or", ","}));
    const bool is_tested = std::search(condition.begin(), condition.end(), signal.begin(),
                                       signal.end(), [](const Token& a, const Token& b) {
                                         return a.text == b.text;
                                       }) != condition.end();
    if (!is_tested || !events[edge].is_any({"posedge", "negedge"})) continue;
    more += fmt::format(" or posedge ({} && ({}) === 1'b{:d})", in_bench(kResetsAct),
                        spelled(signal), events[edge].is("posedge"));
  }
  return more;
}

/// The head that takes the place of `always @(EVENTS)`.
std::string powered_head(const Tokens& events, const Tokens& condition) {
  if (events.contains({"posedge", "negedge"})) {
    return fmt::format(" initial wait ({}) forever @({}{})", in_bench(kRegistersPowered),
                       spelled(events), reset_events(events, condition));
  }
  if (events.peek(0).is("*")) {
    return fmt::format(" always @* if ({} === 1'bx); else ", in_bench(kLogicPowered));
  }
  return fmt::format(" always @({} or {})", spelled(events), in_bench(kLogicPowered));
}

}  // namespace

void power_up_as_on_a_board(Tokens& tokens) {
  Tokens result;
  for (std::size_t index = 0; index < tokens.size();) {
    const bool is_head = tokens[index].is_any({"always", "always_ff"}) &&
                         tokens.peek(index + 1).is("@") &&
                         tokens.peek(index + 2).is_any({"(", "*"});
    if (!is_head) {
      result.push_back(tokens[index++]);
      continue;
    }
    const bool has_brackets = tokens[index + 2].is("(");
    const std::size_t body = has_brackets ? tokens.after_group(index + 2) : index + 3;
    const Tokens events =
        has_brackets ? tokens.slice(index + 3, body - 1) : tokens.slice(index + 2, body);
    result.append(powered_head(events, first_condition(tokens, body)), tokens[index]);
    index = body;
  }
  tokens = std::move(result);
}

}  // namespace lcdsim::reference

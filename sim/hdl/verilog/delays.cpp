#include "sim/hdl/verilog/delays.h"

#include <algorithm>
#include <cmath>

#include <fmt/core.h>

namespace lcdsim {
namespace {

bool is_delay(const Tokens& tokens, std::size_t hash, const std::set<std::string>& parameterised) {
  if (!tokens[hash].is("#") || parameterised.count(tokens.peek(hash - 1).text) != 0) return false;

  return !tokens.peek(hash + 1).is("(") ||
         !tokens.peek(hash + 2).is_any({".", ")", "parameter", "localparam"});
}

std::size_t after_delay(const Tokens& tokens, std::size_t hash) {
  if (tokens.peek(hash + 1).is("(")) return tokens.after_group(hash + 1);
  return hash + (tokens.peek(hash + 2).is("::") ? 4 : 2);
}

bool is_gate(const Token& token) {
  return token.is_any({"buf", "not", "and", "nand", "or", "nor", "xor", "xnor", "bufif0", "bufif1",
                       "notif0", "notif1"});
}

/// Whether the tokens end in `wire` or `wire [7:0]`.
bool declares_net(const Tokens& tokens) {
  std::size_t last = tokens.size() - 1;
  if (tokens[last].is("]")) {
    while (last > 0 && !tokens[last].is("[")) --last;
    --last;
  }
  return tokens.peek(last).is_any({"wire", "tri"});
}

/// The target follows the value once that has stood still for the delay.
void append_inertial(const Tokens& delay, const Tokens& target, const Tokens& value,
                     const std::string& powered, Tokens& to) {
  to.append(fmt::format(" wire [$bits({1}) - 1:0] {0}now = {2}; reg [$bits({1}) - 1:0] {0}late = 0;"
                        " integer {0}begun = 0, {0}ended = 0; assign {1} = {0}late;"
                        " always @({0}now or {4}) begin {0}begun = {0}begun + 1; fork begin {3};"
                        " {0}ended = {0}ended + 1; if ({0}ended == {0}begun) {0}late = {0}now; end"
                        " `begin_keywords \"1800-2017\" join_none `end_keywords end",
                        fmt::format("_lcdsim{}_", to.size()), spelled(target), spelled(value),
                        spelled(delay), powered),
            delay.front());
}

/// `to` ends in `assign` or in the head of a net's declaration, and `list` is `a = b, c = d`.
void append_delayed_assignments(const Tokens& delay, const Tokens& list, bool declares,
                                const std::string& powered, Tokens& to) {
  if (!declares) to.pop_back();
  for (std::size_t at = 0; declares && at < list.size(); at = list.find_end(at, {","}) + 1) {
    to.push_back(list[at]);
    to.append(list.find_end(at, {","}) == list.size() ? ";" : ",", list[at]);
  }
  for (std::size_t at = 0; at < list.size(); at = list.find_end(at, {","}) + 1) {
    const Tokens one = list.slice(at, list.find_end(at, {","}));
    const std::size_t equals = one.find_end(0, {"="});
    if (equals == one.size()) continue;
    append_inertial(delay, one.slice(0, equals), one.slice(equals + 1, one.size()), powered, to);
  }
}

/// Of `rise, fall` the first, as Verilator has one delay for both; of `min:typ:max` the typical.
Tokens one_value(const Tokens& values) {
  Tokens first = values.slice(0, values.find_end(0, {","}));
  const std::size_t colon = first.find_end(0, {":", "?"});
  if (!first.peek(colon).is(":")) return first;
  return first.slice(colon + 1, first.find_end(colon + 1, {":"}));
}

/// Times stay numbers in the unit's own time unit, as the design expects them.
Tokens with_times_scaled(const Tokens& tokens, const Timescale& scale) {
  Tokens result;
  for (std::size_t index = 0; index < tokens.size(); ++index) {
    const Token& token = tokens[index];
    if (token.is_any({"$time", "$stime", "$realtime"})) {
      const auto unit = static_cast<std::int64_t>(std::max(scale.unit, 1.0));
      result.append(token.is("$realtime")
                        ? fmt::format(" ($realtime / {:e})", scale.unit)
                        : fmt::format(" (($time + 64'd{}) / 64'd{})", unit / 2, unit),
                    token);
      if (tokens.peek(index + 1).is("(")) index += 2;
    } else if (const auto time = time_literal(token.text)) {
      result.append(fmt::format(" {:.17e}", *time / scale.unit), token);
    } else {
      result.push_back(token);
    }
  }
  return result;
}

/// A cast or a function call in a delay crashes Verilator 5.006, so C++ does the rounding.
void append_delay(const Tokens& value, const Timescale& scale, const Token& place, Tokens& to) {
  const double precision = std::max(scale.precision, 1.0);
  to.append(" #($c64(\"VL_RTOIROUND_Q_D(\", (", place);
  to.append(value);
  to.append(
      fmt::format(") * {:e}, \")\") * 64'd{})", scale.unit / precision, std::llround(precision)),
      place);
}

}  // namespace

void rewrite_combinational_delays(Tokens& module, const std::set<std::string>& parameterised,
                                  const std::string& powered, std::vector<Doubt>& doubts) {
  Tokens result;
  bool in_combinational_block = false;
  for (std::size_t index = 0; index < module.size();) {
    const Token& token = module[index];
    if (token.is_any({"always", "always_ff", "always_comb", "initial", "assign", "task"})) {
      in_combinational_block = token.is("always_comb") ||
                               (module.peek(index + 1).is("@") &&
                                (module.peek(index + 2).is("*") || module.peek(index + 3).is("*")));
    }
    if (!is_delay(module, index, parameterised)) {
      result.push_back(module[index++]);
      continue;
    }
    const std::size_t after = after_delay(module, index);
    const std::size_t end = module.find_end(after, {";"});
    const Tokens delay = module.slice(index, after);
    const Tokens rest = module.slice(after, end);
    const bool on_net = declares_net(result);
    if (result.back().is("assign") || (on_net && rest.contains({"="}))) {
      append_delayed_assignments(delay, rest, on_net, powered, result);
      index = end + 1;
    } else if (on_net || is_gate(result.back()) || in_combinational_block) {
      doubts.push_back(
          {token.file, token.line, "a delay on a gate, on a bare net or in `always @*`"});
      index = after;
    } else {
      result.push_back(module[index++]);
    }
  }
  module = std::move(result);
}

bool rewrite_timescale(Unit& unit, const std::set<std::string>& parameterised,
                       std::vector<Doubt>& doubts) {
  const Timescale scale = unit.timescale.value_or(Timescale{});
  const Tokens tokens = with_times_scaled(unit.tokens, scale);
  unit.tokens.clear();
  bool found = false;
  for (std::size_t index = 0; index < tokens.size();) {
    const Token& token = tokens[index];
    if (is_delay(tokens, index, parameterised)) {
      const std::size_t end = after_delay(tokens, index);
      const std::size_t bracket = tokens.peek(index + 1).is("(") ? 1 : 0;
      const Tokens values = tokens.slice(index + 1 + bracket, end - bracket);
      if (values.find_end(0, {","}) != values.size()) {
        doubts.push_back({token.file, token.line, "a delay that differs between rise and fall"});
      }
      append_delay(one_value(values), scale, token, unit.tokens);
      found = true;
      index = end;
    } else {
      unit.tokens.push_back(token);
      ++index;
    }
  }
  return found;
}

}  // namespace lcdsim

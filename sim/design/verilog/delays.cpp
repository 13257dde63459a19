#include "sim/design/verilog/delays.h"

#include <fmt/core.h>

namespace lcdsim {
namespace {

bool is_delay(const Tokens& tokens, std::size_t hash, const std::set<std::string>& parameterised) {
  if (!tokens[hash].is("#") || parameterised.count(tokens.peek(hash - 1).text) != 0) return false;
  if (tokens.peek(hash - 2).is_any({"class", "interface", "extends"})) return false;
  return !tokens.peek(hash + 1).is("(") ||
         !tokens.peek(hash + 2).is_any({".", ")", "parameter", "localparam"});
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

}  // namespace

bool rewrite_delays(Unit& unit, const std::set<std::string>& parameterised) {
  const Timescale scale = unit.timescale.value_or(Timescale{});
  const Tokens tokens = with_times_scaled(unit.tokens, scale);
  unit.tokens.clear();
  bool found = false;
  for (std::size_t index = 0; index < tokens.size();) {
    const Token& token = tokens[index];
    if (token.is("specify")) {  // Verilator ignores path delays.
      index = tokens.find_end(index, {"endspecify"}) + 1;
    } else if (is_delay(tokens, index, parameterised)) {
      const bool bracketed = tokens.peek(index + 1).is("(");
      const std::size_t scoped = tokens.peek(index + 2).is("::") ? 2 : 0;
      const std::size_t end = bracketed ? tokens.after_group(index + 1) : index + 2 + scoped;
      unit.tokens.append(" #(lcdsim_delay((", token);
      unit.tokens.append(bracketed ? one_value(tokens.slice(index + 2, end - 1))
                                   : tokens.slice(index + 1, end));
      unit.tokens.append(
          fmt::format(") * {:e}, {:e}))", scale.unit / scale.precision, scale.precision), token);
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

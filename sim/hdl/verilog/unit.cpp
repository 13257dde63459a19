#include "sim/hdl/verilog/unit.h"

#include <algorithm>
#include <cstdlib>
#include <map>

namespace lcdsim {
namespace {

/// Reads `1ns` or `1 ns` at `index`, and moves past it.
std::optional<double> take_time(const Tokens& tokens, std::size_t& index) {
  std::string text;
  for (std::size_t end = index; end < index + 2; ++end) {
    text += tokens.peek(end).text;
    if (const std::optional<double> time = time_literal(text)) {
      index = end + 1;
      return time;
    }
  }
  return {};
}

/// Reads `timescale, `timeunit` or `timeprecision` at `index`, and moves past it.
bool take_timescale(const Tokens& tokens, std::size_t& index, std::optional<Timescale>& scale) {
  const Token& keyword = tokens[index];
  if (!keyword.is_any({"`timescale", "timeunit", "timeprecision"})) return false;
  std::size_t next = index + 1;
  const std::optional<double> first = take_time(tokens, next);
  if (!first) return false;
  scale = scale.value_or(Timescale{});
  (keyword.is("timeprecision") ? scale->precision : scale->unit) = *first;
  if (tokens.peek(next).is("/")) scale->precision = take_time(tokens, ++next).value_or(1);
  index = tokens.peek(next).is(";") ? next + 1 : next;
  return true;
}

/// Moves past a directive that would reach other files than its own once they are reordered.
bool skip_directive(const Tokens& tokens, std::size_t& index) {
  const Token& token = tokens[index];
  if (token.is_any({"`default_nettype", "`begin_keywords"})) {
    index += 2;
  } else if (token.is_any({"`resetall", "`end_keywords", "`celldefine", "`endcelldefine"})) {
    ++index;
  } else {
    return false;
  }
  return true;
}

Unit unit_from(const Tokens& tokens, std::size_t index) {
  const std::size_t name = index + (tokens.peek(index + 1).is_any({"automatic", "static"}) ? 2 : 1);
  const Token& after = tokens.peek(name + 1);
  Unit unit;
  if (tokens[index].is_any({"module", "macromodule"})) unit.kind = Unit::Kind::Module;
  if (tokens[index].is("package") && after.is(";")) unit.kind = Unit::Kind::Package;
  const bool declares = tokens[index].is_any({"interface", "class", "program", "primitive"});
  if (declares && !tokens.peek(index - 1).is("typedef")) unit.kind = Unit::Kind::Declaration;
  if (unit.kind != Unit::Kind::Other) unit.name = tokens.peek(name).text;
  return unit;
}

}  // namespace

bool Unit::is_whole() const {
  return tokens.find_end(1, {"module", "endmodule"}) == tokens.size() - 1 &&
         tokens.back().is("endmodule");
}

Tokens Unit::port_list() const {
  std::size_t index = 2;
  while (index < tokens.size() && !tokens[index].is_any({"(", ";"})) {
    if (tokens[index].is("import")) {
      index = tokens.find_end(index, {";"}) + 1;
    } else {
      index = tokens[index].is("#") ? tokens.after_group(index + 1) : index + 1;
    }
  }
  if (!tokens.peek(index).is("(")) return {};
  return tokens.slice(index + 1, tokens.after_group(index) - 1);
}

std::vector<std::string> Unit::instantiated() const {
  std::vector<std::string> names;
  for (std::size_t index = 2; index < tokens.size(); ++index) {
    if (!tokens[index].is_word() || tokens[index - 1].is(".")) continue;
    const Token& next = tokens.peek(index + 1);
    const bool named = next.is_word() && tokens.peek(index + 2).is_any({"(", "["});
    if (named || next.is("#")) names.push_back(tokens[index].text);
  }
  return names;
}

std::vector<Unit> split_units(const Tokens& tokens) {
  std::vector<Unit> units(1);
  std::optional<Timescale> in_force;
  for (std::size_t index = 0; index < tokens.size();) {
    const bool outside = units.back().kind == Unit::Kind::Other;
    const bool is_local = !outside && !tokens[index].is("`timescale");
    if (tokens[index].is("`resetall")) in_force.reset();
    if (take_timescale(tokens, index, is_local ? units.back().timescale : in_force)) continue;
    if (skip_directive(tokens, index)) continue;
    if (Unit next = unit_from(tokens, index); outside && next.kind != Unit::Kind::Other) {
      next.timescale = in_force;
      units.push_back(std::move(next));
    }
    const Token& token = tokens[index++];
    units.back().tokens.push_back(token);
    const bool is_module = units.back().kind == Unit::Kind::Module;
    if (token.is(is_module ? "endmodule" : "end" + units.back().tokens.front().text)) {
      if (tokens.peek(index).is(":")) index += 2;  // The label repeats the name.
      units.emplace_back();
    }
  }
  units.erase(std::remove_if(units.begin(), units.end(),
                             [](const Unit& unit) { return unit.tokens.empty(); }),
              units.end());
  return units;
}

std::optional<double> time_literal(std::string_view text) {
  static const std::map<std::string_view, double> kUnits = {{"s", 1e12}, {"ms", 1e9}, {"us", 1e6},
                                                            {"ns", 1e3}, {"ps", 1},   {"fs", 1e-3}};
  const std::size_t digits = text.find_first_not_of("0123456789._");
  if (digits == 0 || digits == std::string_view::npos) return {};
  const auto unit = kUnits.find(text.substr(digits));
  if (unit == kUnits.end()) return {};
  std::string number(text.substr(0, digits));
  number.erase(std::remove(number.begin(), number.end(), '_'), number.end());
  return std::strtod(number.c_str(), nullptr) * unit->second;
}

}  // namespace lcdsim

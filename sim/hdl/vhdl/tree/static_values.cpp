#include "sim/hdl/vhdl/tree/static_values.h"

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <limits>

#include "models/base/text.h"

namespace lcdsim::vhdl {
namespace {

constexpr Bounds kAnyInteger = {std::numeric_limits<int>::min(), std::numeric_limits<int>::max()};
constexpr Bounds kAnyNumber = {-1e30, 1e30};

Bounds exactly(double value) { return {value, value}; }

/// For a function that rises or falls with each operand.
template <typename Function>
Bounds at_corners(Bounds a, Bounds b, Function function) {
  const auto [low, high] = std::minmax<double>({function(a.low, b.low), function(a.low, b.high),
                                                function(a.high, b.low), function(a.high, b.high)});
  return {low, high};
}

std::optional<Bounds> of_operator(const Syntax& node, Bounds a, Bounds b) {
  const bool is_whole =
      ends_with(node["implementation"].text("implicit_definition"), "INTEGER_DIV");
  if (node.is("addition_operator")) return Bounds{a.low + b.low, a.high + b.high};
  if (node.is("substraction_operator")) return Bounds{a.low - b.high, a.high - b.low};
  if (node.is("multiplication_operator")) return at_corners(a, b, std::multiplies<>());
  if (b.low <= 0) return {};
  if (node.is("modulus_operator")) return Bounds{0, b.high - 1};
  if (node.is("division_operator")) {
    return at_corners(a, b,
                      [&](double x, double y) { return is_whole ? std::trunc(x / y) : x / y; });
  }
  if (!node.is("exponentiation_operator") || a.low < 1) return {};
  return at_corners(a, b, [](double x, double y) { return std::pow(x, y); });
}

/// Widths are often written as `integer(ceil(log2(real(N))))`.
std::optional<Bounds> of_function(const Syntax& node, Bounds a) {
  const std::string_view name = node["implementation"].name();
  if (name == "-") return Bounds{-a.high, -a.low};
  if (name == "ceil") return Bounds{std::ceil(a.low), std::ceil(a.high)};
  if (name == "floor") return Bounds{std::floor(a.low), std::floor(a.high)};
  if (name == "log2" && a.low > 0) return Bounds{std::log2(a.low), std::log2(a.high)};
  return {};
}

}  // namespace

// NOLINTBEGIN(misc-no-recursion): a name is declared before it is used.
Bounds StaticValues::bounds_of(const Syntax& expression) const {
  const Syntax node = expression.denoted();
  const bool is_whole = node["type"].base_type().is("integer_type_definition");
  if (node.is("integer_literal")) return exactly(std::atof(node.text("value").data()));
  if (node.is("floating_point_literal")) return exactly(std::atof(node.text("fp_value").data()));
  if (const auto generic = generics.find(node); generic != generics.end()) return generic->second;
  if (node.is("constant_declaration") && node["default_value"]) {
    return bounds_of(node["default_value"]);
  }
  if (node.is_any({"type_conversion", "qualified_expression"})) {
    const Bounds inner = bounds_of(node["expression"]);
    return is_whole ? Bounds{std::round(inner.low), std::round(inner.high)} : inner;
  }
  if (node.is("length_array_attribute") && !node["parameter"]) {
    if (const std::optional<int> length = length_of(node["prefix"])) return exactly(*length);
  }
  const std::vector<Syntax> operands = node.operands();
  if (!operands.empty() && node["implementation"].is_standard()) {
    const Bounds first = bounds_of(operands[0]);
    const std::optional<Bounds> result = operands.size() == 1
                                             ? of_function(node, first)
                                             : of_operator(node, first, bounds_of(operands[1]));
    if (result) return *result;
  }
  if (!is_whole) return kAnyNumber;
  const StaticRange range = range_of(node["type"]);
  if (!range.left || !range.right) return kAnyInteger;
  return {1.0 * std::min(*range.left, *range.right), 1.0 * std::max(*range.left, *range.right)};
}

std::optional<int> StaticValues::value_of(const Syntax& expression) const {
  const Bounds bounds = bounds_of(expression);
  const bool is_integer = bounds.low >= kAnyInteger.low && bounds.high <= kAnyInteger.high;
  if (bounds.low != bounds.high || !is_integer) return {};
  return static_cast<int>(bounds.low);
}

StaticRange StaticValues::range_of(const Syntax& type) const {
  if (const std::vector<Syntax> indexes = type.list("index_constraint_list"); !indexes.empty()) {
    return range_of(indexes[0].is_any({"simple_name", "selected_name"}) ? indexes[0]["type"]
                                                                        : indexes[0]);
  }
  const Syntax range = type["range_constraint"];
  if (range.is("range_array_attribute") && !range["parameter"]) {
    return range_of(range["prefix"].denoted()["type"]);
  }
  if (range.is("range_expression")) {
    return {value_of(range["left_limit"]), value_of(range["right_limit"]),
            range.text("direction") == "to"};
  }
  return !range && type["parent_type"] ? range_of(type["parent_type"]) : StaticRange{};
}

std::optional<int> StaticValues::length_of(const Syntax& expression) const {
  const Syntax node = expression.denoted();
  if (!node["type"].base_type().is("array_type_definition")) return 1;  // An element.
  if (const StaticRange range = range_of(node["type"]); range.left && range.right) {
    return (range.ascends ? *range.right - *range.left : *range.left - *range.right) + 1;
  }
  if (node.is_any({"type_conversion", "qualified_expression"}))
    return length_of(node["expression"]);
  const std::vector<Syntax> operands = node.operands();
  if (operands.empty() || !node["implementation"].is_standard()) return {};
  const std::string_view name = node["implementation"].name();
  const bool is_sized = name == "resize" || name == "to_unsigned" || name == "to_signed" ||
                        starts_with(name, "conv_");
  if (is_sized) return value_of(operands.back());
  const std::optional<int> first = length_of(operands[0]);
  const std::optional<int> last = length_of(operands.back());
  if (!first || !last) return {};
  if (name == "&") return *first + *last;
  const bool keeps_length =
      node.is_any({"addition_operator", "substraction_operator", "and_operator", "or_operator",
                   "xor_operator", "not_operator"});
  return keeps_length ? std::optional(std::max(*first, *last)) : std::nullopt;
}
// NOLINTEND(misc-no-recursion)

}  // namespace lcdsim::vhdl

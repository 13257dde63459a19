#include "sim/hdl/vhdl/tree/slices.h"

#include <algorithm>
#include <cmath>

#include "models/base/text.h"

namespace lcdsim::vhdl {
namespace {

bool is_to_integer(const Syntax& call) {
  const Syntax function = call["implementation"];
  const bool converts = function.name() == "to_integer" || function.name() == "conv_integer";
  return converts && function.is_standard();
}

/// The `s` of `to_integer(unsigned(s))`.
Syntax converted_vector(const Syntax& call) {
  const Syntax vector = call.operands().at(0).denoted();
  return vector.is("type_conversion") ? vector["expression"].denoted() : vector;
}

}  // namespace

bool MovingSlices::is_moving(const Syntax& object) const {
  if (ends_with(object.kind(), "signal_declaration") || parameters_.count(object) != 0) return true;
  if (!ends_with(object.kind(), "variable_declaration")) return false;
  const Syntax function = object.within({"function_body"})["subprogram_specification"];
  return function.text("pure_flag") != "true" || subprograms_.count(function) != 0;
}

// NOLINTNEXTLINE(misc-no-recursion): it follows a tree.
void MovingSlices::find_moving(const Syntax& expression, std::set<Syntax>& found) const {
  if (ends_with(expression.kind(), "_array_attribute")) return;
  if (is_moving(expression.denoted())) found.insert(expression.denoted());
  if (expression.denoted().is("object_alias_declaration")) found.insert(expression.denoted());
  const Syntax function = expression["implementation"];
  const bool is_impure = !function.is_standard() && function.text("pure_flag") == "false";
  std::set<Syntax> inner;
  for (const Syntax& child : expression.children()) find_moving(child, inner);
  if (is_impure || (is_to_integer(expression) && !inner.empty())) {
    found.insert(expression);
  } else {
    found.merge(inner);
  }
}

bool MovingSlices::notice_call(const Syntax& call) {
  const std::size_t before = parameters_.size();
  // A package declares a subprogram twice, and its body reads the second set of parameters.
  const Syntax subprogram = call["implementation"]["subprogram_body"]["subprogram_specification"];
  const std::vector<Syntax> formals = subprogram.list("interface_declaration_chain");
  const std::vector<Syntax> operands = call.operands();
  const std::vector<Syntax> associations = call.list("parameter_association_chain");
  const bool by_name = std::any_of(associations.begin(), associations.end(),
                                   [](const Syntax& one) { return bool(one["formal"]); });
  for (std::size_t index = 0; index < operands.size(); ++index) {
    std::set<Syntax> moving;
    find_moving(operands[index], moving);
    if (moving.empty()) continue;
    subprograms_.insert(subprogram);
    if (by_name) parameters_.insert(formals.begin(), formals.end());
    if (index < formals.size()) parameters_.insert(formals[index]);
  }
  return parameters_.size() != before;
}

double MovingSlices::values_in_bits_of(const Syntax& moving) const {
  const Syntax signal = is_to_integer(moving) ? converted_vector(moving) : moving;
  // A variable or a parameter is not a register of its own, and may have another's bits.
  if (!signal.is("signal_declaration") && !signal.within({"entity_declaration"})) return 0;
  if (is_to_integer(moving)) return std::exp2(values_.length_of(signal).value_or(0));
  const StaticRange range = values_.range_of(signal["type"]);
  const int highest = std::max(range.left.value_or(0), range.right.value_or(0));
  return std::exp2(std::ceil(std::log2(highest + 1.0)));
}

bool MovingSlices::may_be_misplaced(const Syntax& slice) const {
  const Syntax range = slice["suffix"];
  std::set<Syntax> moving;
  find_moving(range, moving);
  if (moving.empty()) return false;
  const auto bound_at = [&](const char* limit, double index) {
    StaticValues known = values_;
    for (const Syntax& one : moving) known.generics[one] = {index, index};
    return known.value_of(range[limit]);
  };
  const std::optional<int> first = bound_at("left_limit", 0);
  const std::optional<int> second = bound_at("left_limit", 1);
  const std::optional<int> other_end = bound_at("right_limit", 0);
  const std::optional<int> length = values_.length_of(slice["prefix"]);
  const Syntax element = slice["type"].base_type()["element_subtype"].base_type();
  const bool is_of_bits = element["type_declarator"].name() == "std_ulogic";
  if (!first || !second || !other_end || !length || !is_of_bits || first == second) return true;
  const int width = std::abs(*first - *other_end) + 1;
  const int places = (*length - width) / std::abs(*second - *first) + 1;
  return std::any_of(moving.begin(), moving.end(),
                     [&](const Syntax& one) { return values_in_bits_of(one) < places; });
}

}  // namespace lcdsim::vhdl

#include "sim/hdl/vhdl/tree/operators.h"

#include <algorithm>
#include <cmath>

#include "models/base/text.h"

namespace lcdsim::vhdl {
namespace {

/// Each is in a differential test.
constexpr std::string_view kCoveredPackages =
    " standard std_logic_1164 numeric_std std_logic_arith std_logic_unsigned std_logic_signed "
    "math_real ";
constexpr std::string_view kCoveredOperations =
    " + - * / ** & = /= < <= > >= ?? abs mod rem not and or xor nand nor xnor sll srl rol ror "
    "rising_edge falling_edge shift_left shift_right rotate_left rotate_right shl shr resize ext "
    "sxt to_integer to_unsigned to_signed conv_integer conv_unsigned conv_std_logic_vector "
    "to_bit to_bitvector to_stdulogic to_stdlogicvector to_x01 std_match ceil floor round log2 ";

bool is_among(std::string_view word, std::string_view words) {
  return words.find(' ' + std::string(word) + ' ') != std::string_view::npos;
}

/// A literal's own type is not in the tree, so this asks the function.
bool takes(const Syntax& function, std::size_t operand, std::string_view kind) {
  return function.list("interface_declaration_chain").at(operand)["type"].base_type().is(kind);
}

bool fits(Bounds number, std::optional<int> length, bool is_signed) {
  if (!length) return number.low >= 0 && number.high <= (is_signed ? 0 : 1);
  const double limit = std::ldexp(1, is_signed ? *length - 1 : *length);
  return number.high < limit && number.low >= (is_signed ? -limit : 0);
}

}  // namespace

std::optional<std::string> doubted_operation(const Syntax& call, const StaticValues& values) {
  const Syntax function = call["implementation"];
  const std::string_view name = function.name();
  const std::string_view package = function.within({"package_declaration"}).name();
  if (!is_among(package, kCoveredPackages) || !is_among(name, kCoveredOperations)) {
    return "`" + std::string(name) + "` of " + std::string(package);
  }
  for (const Syntax& association : call.list("parameter_association_chain")) {
    if (association["formal"]) return "a call of `" + std::string(name) + "` with named parameters";
  }
  const std::vector<Syntax> operands = call.operands();
  if (operands.size() != 2) return {};
  const bool vector_is_first = takes(function, 0, "array_type_definition");
  const std::size_t vector = vector_is_first ? 0 : 1;
  const std::size_t integer = 1 - vector;
  if (!takes(function, vector, "array_type_definition")) return {};
  if (!takes(function, integer, "integer_type_definition")) return {};

  const bool is_signed = package == "std_logic_signed" ||
                         ends_with(function.text("implicit_definition"), "_SGN") ||
                         function.text("implicit_definition").find("_SGN_") != std::string::npos;
  const Bounds number = values.bounds_of(operands[integer]);
  const std::optional<int> length = values.length_of(operands[vector]);
  // Synthesis cuts the integer to the vector's length: 12 bits would equal 7000 at 2904.
  if (is_among(name, " = /= < <= > >= * / mod rem ") && !fits(number, length, is_signed)) {
    return "`" + std::string(name) + "` between a vector and an integer that may not fit in it";
  }
  // Synthesis swaps the operands.
  if (name == "-" && is_signed && !vector_is_first) return "an integer minus a signed vector";
  // Synthesis drops the sign bit, which numeric_std keeps.
  if (name == "resize" && is_signed && (!length || number.low < *length)) {
    return "`resize` that may shorten a signed vector";
  }
  return {};
}

}  // namespace lcdsim::vhdl

#include "tests/sim/differential/vhdl_expressions.h"

#include <algorithm>

#include <fmt/core.h>

namespace lcdsim::test {
namespace {

/// So that the product of two integers fits in one.
constexpr int kIntegerBits = 15;
constexpr std::int64_t kLargestOperand = std::int64_t{1} << kIntegerBits;

/// GHDL 2.0's synthesis crashes when it extends a wider one, which leaves nothing to compare.
constexpr int kWidestLiteralOperand = 32;

VhdlVector fitted(const VhdlVector& vector, int width) {
  if (vector.width == width) return vector;
  return {fmt::format("fit({}, {})", vector.text, width), width};
}

std::string qualified(const std::string& vector) { return "std_logic_vector'(" + vector + ')'; }

}  // namespace

std::string VhdlExpressions::context() const {
  const char* packages = "numeric_std.all";
  if (dialect_ == VhdlDialect::Arith) packages = "std_logic_arith.all";
  if (dialect_ == VhdlDialect::Unsigned)
    packages = "std_logic_arith.all, ieee.std_logic_unsigned.all";
  if (dialect_ == VhdlDialect::Signed) packages = "std_logic_arith.all, ieee.std_logic_signed.all";
  return fmt::format("library ieee; use ieee.std_logic_1164.all, ieee.{}, work.tools.all;\n",
                     packages);
}

std::string VhdlExpressions::package() {
  return R"(library ieee; use ieee.std_logic_1164.all;
package tools is
  function fit(v : std_logic_vector; n : positive) return std_logic_vector;
  function choose(c : boolean; x, y : std_logic_vector) return std_logic_vector;
end;
package body tools is
  function fit(v : std_logic_vector; n : positive) return std_logic_vector is
    variable given : std_logic_vector(v'length - 1 downto 0);
    variable folded : std_logic_vector(n - 1 downto 0) := (others => '0');
  begin
    given := v;
    if n >= v'length then folded(given'range) := given; return folded; end if;
    return given(n - 1 downto 0) xor given(given'high downto given'length - n);
  end;
  function choose(c : boolean; x, y : std_logic_vector) return std_logic_vector is
    variable chosen : std_logic_vector(x'length - 1 downto 0);
  begin
    if c then chosen := x; else chosen := y; end if;
    return chosen;
  end;
end;
)";
}

int VhdlExpressions::between(int low, int high) {
  return low + static_cast<int>(random_() % static_cast<unsigned>(high - low + 1));
}

std::string VhdlExpressions::any_of(const std::vector<std::string>& words) {
  return words[random_() % words.size()];
}

int VhdlExpressions::any_width() { return one_in(6) ? between(30, 70) : between(2, 12); }

std::string VhdlExpressions::literal(int width) {
  std::string bits;
  for (int bit = 0; bit < width; ++bit) bits += one_in(2) ? '1' : '0';
  return qualified('"' + bits + '"');
}

bool VhdlExpressions::any_sign() {
  if (dialect_ == VhdlDialect::Unsigned) return false;
  return dialect_ == VhdlDialect::Signed || one_in(2);
}

std::string VhdlExpressions::as_number(const VhdlVector& vector, bool is_signed) const {
  if (dialect_ == VhdlDialect::Unsigned || dialect_ == VhdlDialect::Signed) return vector.text;
  return fmt::format("{}({})", is_signed ? "signed" : "unsigned", vector.text);
}

std::string VhdlExpressions::as_vector(const std::string& number) const {
  return dialect_ == VhdlDialect::NumericStd ? "std_logic_vector(" + number + ')'
                                             : qualified(number);
}

std::string VhdlExpressions::fitting_integer(int width, bool is_signed) {
  const int limit = 1 << std::min(is_signed ? width - 1 : width, kIntegerBits);
  return fmt::format("({})", one_in(4) ? limit - 1 : between(is_signed ? -limit : 0, limit - 1));
}

VhdlVector VhdlExpressions::leaf() {
  VhdlVector whole = signals[random_() % signals.size()];
  if (one_in(2)) return whole;
  const int low = between(0, whole.width - 2);
  const int high = between(low + 1, whole.width - 1);
  return {fmt::format("{}({} downto {})", whole.text, high, low), high - low + 1};
}

// NOLINTBEGIN(misc-no-recursion): `depth` falls.
std::string VhdlExpressions::vector(int width, int depth) {
  return fitted(any_vector(depth), width).text;
}

VhdlVector VhdlExpressions::operand(int depth) {
  const int width = std::min(any_width(), kWidestLiteralOperand);
  return one_in(4) ? VhdlVector{literal(width), width} : any_vector(depth);
}

VhdlVector VhdlExpressions::any_vector(int depth) {
  constexpr int kWidest = 70;
  if (depth <= 0) return leaf();
  const int form = between(0, 10);
  if (form == 0) return with_integer(depth);
  if (form == 1) return converted(depth);
  if (form == 2 && dialect_ == VhdlDialect::NumericStd) return divided(depth);
  VhdlVector left = any_vector(depth - 1);
  left = fitted(left, std::min(left.width, kWidest));
  if (form == 3) return shifted(left);
  if (form == 4) return {qualified("not " + left.text), left.width};
  const VhdlVector right = operand(depth - 1);
  if (form == 5) return {qualified(left.text + " & " + right.text), left.width + right.width};
  const std::string alike = fitted(right, left.width).text;
  if (form == 6) {
    return {fmt::format("choose({}, {}, {})", condition(depth - 1), left.text, alike), left.width};
  }
  if (form != 7) return arithmetic(left, fitted(right, std::min(right.width, kWidest)));
  const std::string logic = any_of({"and", "or", "xor", "nand", "nor", "xnor"});
  return {qualified(fmt::format("{} {} {}", left.text, logic, alike)), left.width};
}

VhdlVector VhdlExpressions::arithmetic(const VhdlVector& left, const VhdlVector& right) {
  const bool left_signed = any_sign();
  const bool right_signed = dialect_ == VhdlDialect::Arith ? any_sign() : left_signed;
  // Beside a signed operand, an unsigned one gains a bit.
  const int left_width = left.width + (right_signed && !left_signed ? 1 : 0);
  const int right_width = right.width + (left_signed && !right_signed ? 1 : 0);
  const std::string operation = any_of({"+", "-", "*"});
  return {as_vector(as_number(left, left_signed) + operation + as_number(right, right_signed)),
          operation == "*" ? left_width + right_width : std::max(left_width, right_width)};
}

VhdlVector VhdlExpressions::with_integer(int depth) {
  const bool is_signed = any_sign();
  const VhdlVector value = leaf();
  const std::string number = as_number(value, is_signed);
  const std::string fitting = fitting_integer(value.width, is_signed);
  const bool is_numeric = dialect_ == VhdlDialect::NumericStd;
  switch (between(0, 5)) {
    case 0: return {as_vector(fitting + (is_signed ? "+" : "-") + number), value.width};
    case 1: return {as_vector(number + '+' + std::to_string(between(0, 99999))), value.width};
    case 2: {
      if (!is_signed) break;
      return {as_vector(any_of({"-", "abs "}) + number), value.width};
    }
    case 3: {
      if (!is_numeric) return {as_vector(number + any_of({"+ en", "- en"})), value.width};
      return {as_vector(one_in(2) ? number + '*' + fitting : fitting + '*' + number),
              2 * value.width};
    }
    default: break;
  }
  const VhdlInteger other = integer(depth - 1);
  const bool must_be_natural = is_numeric && !is_signed && other.low < 0;
  const std::string operation = any_of({"+", "-"});
  return {as_vector(number + operation + (must_be_natural ? fitting : other.text)), value.width};
}

VhdlVector VhdlExpressions::divided(int depth) {
  const bool is_signed = any_sign();
  const std::string operation = any_of({" / ", " mod ", " rem "});
  if (one_in(3)) {
    const VhdlVector value = leaf();
    std::string divisor = fitting_integer(value.width, is_signed);
    if (divisor == "(0)") divisor = "1";
    return {as_vector(as_number(value, is_signed) + operation + divisor), value.width};
  }
  const VhdlVector left = any_vector(depth - 1);
  const VhdlVector right = leaf();
  const VhdlVector odd = {qualified(right.text + " & '1'"), right.width + 1};
  return {as_vector(as_number(left, is_signed) + operation + as_number(odd, is_signed)),
          operation == " / " ? left.width : odd.width};
}

VhdlVector VhdlExpressions::shifted(const VhdlVector& value) {
  const bool is_signed = any_sign();
  const std::string number = as_number(value, is_signed);
  if (dialect_ != VhdlDialect::NumericStd) {
    const std::string function = any_of({"shl", "shr"});
    const VhdlVector amount = fitted(leaf(), 3);
    const std::string call = fmt::format("{}({}, {})", function, number, as_number(amount, false));
    return {"std_logic_vector(" + call + ')', value.width};
  }
  const std::string amount = index(value.width + 3);
  if (one_in(2)) {
    return {
        as_vector(fmt::format("{}({}, {})", any_of({"shift_left", "shift_right"}), number, amount)),
        value.width};
  }
  if (one_in(2)) {
    return {as_vector(fmt::format("{} {} ({} - 2)", number, any_of({"sll", "srl"}), amount)),
            value.width};
  }
  const VhdlVector turned = leaf();
  const std::string function = any_of({"rotate_left", "rotate_right"});
  return {as_vector(
              fmt::format("{}(unsigned({}), {})", function, turned.text, index(2 * turned.width))),
          turned.width};
}

VhdlVector VhdlExpressions::converted(int depth) {
  const bool is_numeric = dialect_ == VhdlDialect::NumericStd;
  const int width = any_width();
  if (one_in(2)) {
    const VhdlInteger number = integer(depth - 1);
    const char* function = number.low < 0 ? "to_signed" : "to_unsigned";
    if (!is_numeric) function = "conv_std_logic_vector";
    return {as_vector(fmt::format("{}({}, {})", function, number.text, width)), width};
  }
  const VhdlVector value = leaf();
  const bool is_signed = any_sign();
  if (is_numeric) {
    const int size = is_signed ? std::max(width, value.width) : width;
    return {as_vector(fmt::format("resize({}, {})", as_number(value, is_signed), size)), size};
  }
  if (one_in(2))
    return {fmt::format("{}({}, {})", is_signed ? "sxt" : "ext", value.text, width), width};
  const std::string function = any_of({"conv_unsigned", "conv_std_logic_vector"});
  return {fmt::format("std_logic_vector({}({}({}), {}))", function,
                      is_signed ? "signed" : "unsigned", value.text, width),
          width};
}

VhdlInteger VhdlExpressions::integer(int depth) {
  if (depth <= 0) {
    const bool is_signed = any_sign();
    VhdlVector value = leaf();
    value = fitted(value, std::min(value.width, kIntegerBits));
    const std::int64_t limit = std::int64_t{1} << (is_signed ? value.width - 1 : value.width);
    const char* const function =
        dialect_ == VhdlDialect::NumericStd ? "to_integer" : "conv_integer";
    return {fmt::format("{}({})", function, as_number(value, is_signed)), is_signed ? -limit : 0,
            limit - 1};
  }
  const VhdlInteger left = integer(depth - 1);
  const int constant = one_in(2) ? 1 << between(1, 6) : between(-99, 99);
  const VhdlInteger right =
      one_in(2) ? integer(0) : VhdlInteger{fmt::format("({})", constant), constant, constant};
  const std::int64_t left_size = std::max(-left.low, left.high);
  const std::int64_t right_size = std::max(-right.low, right.high);
  if (left_size <= kLargestOperand && one_in(2)) {
    const std::string operation = any_of({"+", "-", "*"});
    const std::int64_t size = operation == "*" ? left_size * right_size : left_size + right_size;
    return {fmt::format("({} {} {})", left.text, operation, right.text), -size, size};
  }
  const bool may_be_zero = right.low <= 0 && right.high >= 0;
  const std::string divisor = may_be_zero ? fmt::format("(2 * {} + 1)", right.text) : right.text;
  const std::int64_t size = std::max(left_size, 2 * right_size + 1);
  const std::string sign = one_in(4) ? "-" : "";
  return {fmt::format("({}({} {} {}))", sign, left.text, any_of({"/", "mod", "rem"}), divisor),
          -size, size};
}

std::string VhdlExpressions::index(int count) {
  return fmt::format("({} mod {})", integer(0).text, count);
}

std::string VhdlExpressions::condition(int depth) {
  const bool is_signed = any_sign();
  const std::string compares = comparison();
  const VhdlVector value = leaf();
  switch (depth <= 0 ? between(0, 1) : between(1, 4)) {
    case 0: {
      const VhdlVector& whole = signals[random_() % signals.size()];
      const int bit = between(0, whole.width - 1);
      return fmt::format("({}({}) = '{}')", whole.text, bit, between(0, 1));
    }
    case 1: {
      const std::string fitting = fitting_integer(value.width, is_signed);
      const std::string number = as_number(value, is_signed);
      return '(' + (one_in(2) ? number + compares + fitting : fitting + compares + number) + ')';
    }
    case 2: {
      const std::string left = integer(depth - 1).text;
      return '(' + left + compares + integer(0).text + ')';
    }
    case 3: {
      const std::string left = condition(depth - 1);
      const std::string logic = any_of({" and ", " or ", " xor ", " nand ", " and not "});
      return '(' + left + logic + condition(0) + ')';
    }
    default: {
      const bool right_signed = dialect_ == VhdlDialect::Arith ? any_sign() : is_signed;
      return '(' + as_number(value, is_signed) + compares +
             as_number(operand(depth - 1), right_signed) + ')';
    }
  }
}
// NOLINTEND(misc-no-recursion)

std::string VhdlExpressions::risky_vector(int width) {
  const bool is_signed = any_sign();
  const VhdlVector value = leaf();
  const std::string number = as_number(value, is_signed);
  const std::string wide = std::to_string(between(0, 2 << std::min(value.width, kIntegerBits)));
  const std::string otherwise = literal(width);
  const auto tested = [&](const std::string& test) {
    return fmt::format("choose({}, {}, {})", test, fitted(value, width).text, otherwise);
  };
  const int other_width = between(2, 12);
  const VhdlVector constant = {literal(other_width), other_width};
  switch (between(0, 3)) {
    case 0: return tested(number + comparison() + wide);
    case 1: return fitted({as_vector(wide + '-' + number), value.width}, width).text;
    case 2: return tested(value.text + comparison() + constant.text);
    default: break;
  }
  // Synthesis has a second implementation of each operator, for constants.
  std::vector<VhdlVector> constants = {{"k0", 8}, {"k1", 5}};
  std::swap(signals, constants);
  std::string folded = vector(width, 1);
  std::swap(signals, constants);
  return folded;
}

}  // namespace lcdsim::test

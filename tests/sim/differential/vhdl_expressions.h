// Random VHDL expressions of mixed width and sign. None can fail as it runs.
#pragma once

#include <cstdint>
#include <random>
#include <string>
#include <vector>

namespace lcdsim::test {

/// The packages that give a vector its arithmetic.
enum class VhdlDialect : std::uint8_t { NumericStd, Arith, Unsigned, Signed };

/// A std_logic_vector.
struct VhdlVector {
  std::string text;
  int width = 1;
};

struct VhdlInteger {
  std::string text;
  std::int64_t low = 0;
  std::int64_t high = 0;
};

class VhdlExpressions {
 public:
  VhdlExpressions(unsigned seed, VhdlDialect dialect) : random_(seed), dialect_(dialect) {}

  /// What stands before a unit that uses these expressions.
  std::string context() const;
  /// The package that context() names.
  static std::string package();

  int between(int low, int high);
  bool one_in(int odds) { return between(1, odds) == 1; }
  std::string any_of(const std::vector<std::string>& words);
  int any_width();

  std::string literal(int width);
  /// Each reads at least one of `signals`, and has at most `depth` levels of operators.
  std::string vector(int width, int depth);
  std::string condition(int depth);
  VhdlInteger integer(int depth);
  /// From 0 to `count` - 1.
  std::string index(int count);
  /// An operation that synthesis may get wrong or refuse.
  std::string risky_vector(int width);

  /// Each is declared `downto 0`.
  std::vector<VhdlVector> signals;

 private:
  VhdlVector any_vector(int depth);
  VhdlVector leaf();
  VhdlVector operand(int depth);
  VhdlVector arithmetic(const VhdlVector& left, const VhdlVector& right);
  VhdlVector with_integer(int depth);
  VhdlVector divided(int depth);
  VhdlVector shifted(const VhdlVector& value);
  VhdlVector converted(int depth);
  std::string comparison() { return any_of({"=", "/=", "<", "<=", ">", ">="}); }
  bool any_sign();
  std::string as_number(const VhdlVector& vector, bool is_signed) const;
  std::string as_vector(const std::string& number) const;
  /// One that a vector of this width can hold.
  std::string fitting_integer(int width, bool is_signed);

  std::mt19937 random_;
  VhdlDialect dialect_;
};

}  // namespace lcdsim::test

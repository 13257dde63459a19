// Random VHDL gives the same pins on both engines.
#include "tests/sim/differential/harness.h"
#include "tests/sim/differential/vhdl_generator.h"

namespace lcdsim::test {
namespace {

Comparison compare_vhdl(const std::string& text, unsigned seed) {
  return compare_engines("top.vhd", text, {100, seed});
}

// Four seeds in a row have one design for each package of arithmetic.
TEST(RandomVhdl, CoveredFormsAgree) {
  for (int round = 0; round < differential_rounds(4); ++round) {
    const unsigned seed = differential_seed() + static_cast<unsigned>(round);
    const std::string text = random_vhdl(seed, 16, 0);
    EXPECT_TRUE(agrees(compare_vhdl(text, seed))) << "seed " << seed << '\n' << text;
  }
}

TEST(RandomVhdl, RiskyFormsAreNeverSilentlyWrong) {
  for (int round = 0; round < differential_rounds(4); ++round) {
    const unsigned seed = differential_seed() + static_cast<unsigned>(round);
    const std::string text = random_vhdl(seed, 2, 1);
    EXPECT_TRUE(is_never_silently_wrong(compare_vhdl(text, seed))) << "seed " << seed << '\n'
                                                                   << text;
  }
}

}  // namespace
}  // namespace lcdsim::test

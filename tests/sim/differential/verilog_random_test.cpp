// Random Verilog designs give the same pins on both engines.
#include "tests/sim/differential/harness.h"
#include "tests/sim/differential/verilog_generator.h"

namespace lcdsim::test {
namespace {

TEST(RandomVerilog, GivesTheSamePinsOnBothEngines) {
  constexpr int kQuickRounds = 6;
  const auto rounds = static_cast<unsigned>(differential_rounds(kQuickRounds));
  for (unsigned seed = differential_seed(); seed < differential_seed() + rounds; ++seed) {
    const std::string design = random_verilog_design(seed);
    EXPECT_TRUE(agrees(compare_engines("random.sv", design, {200, seed})))
        << "LCDSIM_DIFFERENTIAL_SEED=" << seed << '\n'
        << design;
  }
}

}  // namespace
}  // namespace lcdsim::test

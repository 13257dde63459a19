// The public options, initialised in order as a program of the first release may have.
#include <gmock/gmock.h>
#include <lcdsim/error.h>
#include <lcdsim/testbench.h>

#include "tests/support/master.h"

namespace lcdsim::test {
namespace {

TEST(PublicOptions, DelayAPinAndStateTheEdge) {
  const auto rules = [](Time delay, Time edge) {
    LcdOptions options{"WC1602A", Bus::Parallel8, {}, {}, {}};
    options.delays[Pin::Rs] = delay;
    CheckOptions checks{{"H"}, {}};
    checks.edge = edge;
    Testbench bench(options, checks);
    Master master([&](Time time, const Pins& pins) { bench.set_pins(time, pins); });
    master.initialise().text("H");
    std::vector<std::string> broken;
    for (const Report::Finding& finding : bench.finish(master.now).findings) {
      if (finding.severity == "error") broken.push_back(finding.rule);
    }
    return broken;
  };
  EXPECT_THAT(rules(960ns, 20ns), testing::IsEmpty());
  EXPECT_THAT(rules(960ns + Time(1), 20ns), testing::ElementsAre("addr-setup"));
  EXPECT_THAT(rules(0ns, 20ns + Time(1)), testing::ElementsAre("e-edge"));
  EXPECT_THROW(rules(-1ns, 0ns), Error);
  EXPECT_THROW(rules(0ns, -1ns), Error);
}

}  // namespace
}  // namespace lcdsim::test

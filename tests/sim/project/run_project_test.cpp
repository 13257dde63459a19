#include <gmock/gmock.h>

#include "tests/support/workspace.h"

namespace lcdsim::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;

/// The example's driver in a Quartus project that was made on Windows.
struct RunProject : testing::Test, Workspace {
  RunProject() {
    std::filesystem::create_directories(path("lab/rtl"));
    std::filesystem::copy(source_dir() / "examples/hello/hello.sv", path("lab/rtl/hello.sv"));
    write("lab/hello.qsf",
          "set_global_assignment -name SYSTEMVERILOG_FILE C:\\lab\\RTL\\hello.sv\n");
    write("lab/hello.sdc", "\ncreate_clock -period 20 [get_ports CLK]\n");
  }
};

TEST_F(RunProject, NeedsNoFlagAndSaysWhereItsClockCameFrom) {
  const Completion run = lcdsim({"run", "lab", "--expect", "Hello, world!"});
  EXPECT_EQ(run.status, 0) << run.err;
  EXPECT_THAT(run.out, AllOf(HasSubstr("lab/hello.qsf gives 1 source"),
                             HasSubstr("lab/hello.sdc:2 states 50 MHz for clk")));
}

TEST_F(RunProject, TakesTheUsersClockBeforeTheStatedOne) {
  const Completion run = lcdsim({"run", "lab/hello.qsf", "--clock", "100MHz"});
  EXPECT_EQ(run.status, 1);
  EXPECT_THAT(run.out, AllOf(HasSubstr("but --clock overrides it"), HasSubstr("error[power-on]")));
}

TEST_F(RunProject, GuessesNoClockWhereTwoBoardsDiffer) {
  std::filesystem::remove(path("lab/hello.qsf"));
  write("lab/other.ucf", "NET clk PERIOD = 10 ns;");
  const Completion run = lcdsim({"run", "lab"});
  EXPECT_EQ(run.status, 2);
  EXPECT_THAT(run.err, AllOf(HasSubstr("hello.sdc:2 states 50 MHz"), HasSubstr("other.ucf:1")));
}

TEST_F(RunProject, ListsSeveralProjectsAsCommands) {
  write("other lab/x.xpr", "");
  const Completion run = lcdsim({"signoff", ".", "--clock", "50MHz"});
  EXPECT_EQ(run.status, 2);
  EXPECT_THAT(run.err, HasSubstr("holds 2 projects; choose one:\n"
                                 "  lcdsim signoff lab/hello.qsf --clock 50MHz\n"
                                 "  lcdsim signoff 'other lab/x.xpr' --clock 50MHz\n"));
}

TEST_F(RunProject, OffersTheDriverUnderASchematic) {
  write("lab/hello.qsf", "set_global_assignment -name TOP_LEVEL_ENTITY board\n");
  write("lab/board.bdf", "(symbol (text \"hello\"))");
  const Completion run = lcdsim({"run", "lab"});
  EXPECT_EQ(run.status, 2);
  EXPECT_THAT(run.err, AllOf(HasSubstr("is a schematic"), HasSubstr("lcdsim run lab --top hello")));
}

TEST_F(RunProject, AddsWhatWasNotFoundToTheErrorThatItCauses) {
  write("lab/hello.qsf", "set_global_assignment -name VERILOG_FILE ../lib/timer.v\n");
  write("lab/rtl/hello.sv",
        "module hello(input clk, output lcd_e); timer t(clk, lcd_e); endmodule");
  const Completion run = lcdsim({"run", "lab"});
  EXPECT_EQ(run.status, 2);
  EXPECT_THAT(run.err, HasSubstr("could not be found: '../lib/timer.v'"));
}

TEST_F(RunProject, NeverWritesOverItsSettings) {
  EXPECT_EQ(lcdsim({"run", "lab", "--json", "lab/hello.sdc"}).status, 2);
  EXPECT_THAT(read("lab/hello.sdc"), HasSubstr("create_clock"));
}

TEST_F(RunProject, IsSignedOffToo) {
  const Completion run = lcdsim({"signoff", "lab", "--seeds", "0", "--shard", "2/6"});
  EXPECT_EQ(run.status, 0) << run.out << run.err;
}

}  // namespace
}  // namespace lcdsim::test

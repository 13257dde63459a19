#include <gmock/gmock.h>

#include "models/base/text.h"
#include "tests/support/workspace.h"

namespace lcdsim::test {
namespace {

namespace fs = std::filesystem;
using testing::HasSubstr;

/// lcdsim installed into a prefix that is then moved, and the examples that came with it.
struct Installed : testing::Test, Workspace {
  const fs::path build = program().parent_path().parent_path();
  const fs::path prefix = path("my tools");

  Installed() {
    must({"cmake", "--install", build, "--prefix", path("staging")});
    fs::rename(path("staging"), prefix);
    fs::copy(prefix / "share/doc/lcdsim/examples", path("examples"), fs::copy_options::recursive);
  }

  Completion attempt(const std::vector<std::string>& words) const {
    Invocation command = invocation({});
    command.words = words;
    return run_process(command);
  }

  std::string must(const std::vector<std::string>& words) const {
    const Completion done = attempt(words);
    EXPECT_EQ(done.status, 0) << pasteable(words) << '\n' << done.out << done.err;
    return done.out;
  }

  /// Builds a project against the package and runs its tests.
  void build_and_test(const std::string& project) const {
    must({"cmake", "-S", project, "-B", "b", "-G", "Ninja",
          "-DCMAKE_PREFIX_PATH=" + prefix.string()});
    must({"cmake", "--build", "b"});
    must({"ctest", "--test-dir", "b", "--output-on-failure", "--no-tests=error"});
  }
};

TEST_F(Installed, RunsFromAnyFolderWithNoPathIntoTheCheckout) {
  const std::string lcdsim = prefix / "bin/lcdsim";
  must({lcdsim, "demo", "--vcd", "demo.vcd"});
  must({lcdsim, "check", "demo.vcd"});
  EXPECT_THAT(must({lcdsim, "run", "examples/hello/hello.sv", "--clock", "50MHz"}),
              HasSubstr("Hello, world!"));
  for (const fs::directory_entry& file : fs::recursive_directory_iterator(prefix)) {
    if (!file.is_regular_file()) continue;
    EXPECT_EQ(read_file(file, std::size_t{1} << 30).find(source_dir().string() + "/"),
              std::string::npos)
        << file;
  }
}

TEST_F(Installed, HasAManPageAndCompletion) {
  const Completion man = attempt({"man", "--warnings", "-l", prefix / "share/man/man1/lcdsim.1"});
  EXPECT_THAT(man.out, HasSubstr("--sample-rate"));
  EXPECT_EQ(man.err, "");
  write(
      "complete.sh",
      R"(source "$1"; shift; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); _lcdsim; echo "${COMPREPLY[*]}")");
  const std::string script = prefix / "share/bash-completion/completions/lcdsim";
  EXPECT_EQ(must({"bash", "complete.sh", script, "lcdsim", "sign"}), "signoff signals\n");
  EXPECT_EQ(must({"bash", "complete.sh", script, "lcdsim", "run", "--clo"}), "--clock\n");
  EXPECT_EQ(must({"bash", "complete.sh", script, "lcdsim", "run", "--module", "WH"}), "WH1602B\n");
  EXPECT_EQ(must({"bash", "complete.sh", script, "lcdsim", "explain", "data-h"}), "data-hold\n");
  must({"shellcheck", "--shell=bash", script});
}

TEST_F(Installed, ChecksADesignWithFiveLinesOfCMake) {
  build_and_test("examples/ctest");
  write("failing/CMakeLists.txt", R"(cmake_minimum_required(VERSION 3.25)
project(failing NONE)
find_package(lcdsim 1.0 REQUIRED)
enable_testing()
lcdsim_add_test(NAME lcd SOURCES ../examples/hello/hello.sv CLOCK 50MHz EXPECT "a;b" "" ARGS --fosc 200kHz)
)");
  must({"cmake", "-S", "failing", "-B", "f", "-G", "Ninja",
        "-DCMAKE_PREFIX_PATH=" + prefix.string()});
  const Completion failed = attempt({"ctest", "--test-dir", "f", "--output-on-failure"});
  EXPECT_NE(failed.status, 0);
  EXPECT_THAT(failed.out, testing::AllOf(HasSubstr("not 'a;b"), HasSubstr("200 kHz")));
}

TEST_F(Installed, ReportsThroughScReportInASystemCBench) {
  build_and_test("examples/systemc");
  const Completion failed = attempt({"b/systemc_bench", "short"});
  EXPECT_EQ(failed.status, 1);
  EXPECT_THAT(failed.out,
              HasSubstr("Error: lcdsim/e-high: monitor: at 50.000300 ms, E was high for 200 ns"));
}

TEST_F(Installed, ServesAPlainVerilatorLoopWithMatchers) { build_and_test("examples/verilator"); }

TEST_F(Installed, DropsIntoASystemVerilogBench) {
  build_and_test("examples/dpi");
  const Completion failed = attempt({"b/dpi_bench", "+hasty"});
  EXPECT_NE(failed.status, 0);
  EXPECT_THAT(failed.out, HasSubstr("error[power-on]"));
}

TEST_F(Installed, IsAlsoADebianPackageThatNamesItsDependencies) {
  must({"cpack", "--config", build / "CPackConfig.cmake", "-B", path("deb"), "-D",
        "CPACK_PACKAGE_FILE_NAME=lcdsim", "-D", "CPACK_DEBIAN_FILE_NAME=lcdsim.deb"});
  const std::string needs = must({"dpkg-deb", "--field", "deb/lcdsim.deb", "Depends"});
  for (const char* package : {"g++", "verilator", "libsystemc", "libfmt"})
    EXPECT_THAT(needs, HasSubstr(package));
  EXPECT_THAT(must({"dpkg-deb", "--contents", "deb/lcdsim.deb"}), HasSubstr("./usr/bin/lcdsim\n"));
}

using Fetched = Installed;

TEST_F(Fetched, GivesTheSameTargetsAndBuildsNoTestOfOurs) {
  write("parent/CMakeLists.txt", R"(cmake_minimum_required(VERSION 3.25)
project(parent CXX)
include(FetchContent)
FetchContent_Declare(lcdsim SOURCE_DIR ${LCDSIM})
FetchContent_MakeAvailable(lcdsim)
enable_testing()
add_executable(bench ../examples/systemc/bench.cpp)
target_link_libraries(bench PRIVATE lcdsim::systemc lcdsim::testbench)
lcdsim_add_test(NAME lcd SOURCES ../examples/hello/hello.sv CLOCK 50MHz)
)");
  must({"cmake", "-S", "parent", "-B", "b", "-G", "Ninja", "-DLCDSIM=" + source_dir().string()});
  const std::string plan = must({"ninja", "-C", "b", "-t", "commands"});
  EXPECT_THAT(plan, testing::AllOf(HasSubstr("bin/lcdsim"), testing::Not(HasSubstr("gtest")),
                                   testing::Not(HasSubstr("-Werror"))));
  EXPECT_THAT(must({"ctest", "--test-dir", "b", "-N"}), HasSubstr("Total Tests: 1"));
}

}  // namespace
}  // namespace lcdsim::test

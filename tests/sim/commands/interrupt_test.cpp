// An interrupt ends the tools that lcdsim has started, and theirs.
#include <gmock/gmock.h>

#include <csignal>

#include "models/base/text.h"
#include "tests/support/workspace.h"

namespace lcdsim::test {
namespace {

/// Whether the process is gone, or is only waiting to be reaped.
bool has_ended(const std::string& id) {
  const Completion state = run_process({{"cat", "/proc/" + id + "/stat"}});
  return state.status != 0 || state.out.find(") Z ") != std::string::npos;
}

TEST(Interrupt, EndsAToolThatIgnoresItAndLeavesNoTemporaryFile) {
  namespace fs = std::filesystem;
  const Workspace workspace;
  workspace.write("top.v", "module top(input clk, output e); assign e = clk; endmodule");
  const std::string tool = "#!/bin/sh\ntrap '' INT TERM\nsleep 200 &\necho $! > \"$NOTE\"\nwait\n";
  for (const char* name : {"bin/g++", "bin/c++"}) {
    fs::permissions(workspace.write(name, tool), fs::perms::owner_all);
  }
  workspace.write("id", "");
  fs::create_directory(workspace.path("tmp"));
  Invocation call = workspace.invocation({"run", "top.v", "--clock", "1MHz", "--json", "-"});
  call.environment["PATH"] = workspace.path("bin").string() + ":" + std::getenv("PATH");
  call.environment["NOTE"] = workspace.path("id");
  call.environment["TMPDIR"] = workspace.path("tmp");
  call.environment["LCDSIM_CACHE"] = workspace.path("cache");

  Process process(call);
  ASSERT_TRUE(comes_true([&] { return ends_with(workspace.read("id"), "\n"); }));
  process.signal(SIGINT);
  const Completion done = process.wait(std::chrono::minutes(1));
  EXPECT_EQ(done.status, 3) << done.err;
  EXPECT_THAT(done.out, testing::HasSubstr("\"interrupted\": true"));
  EXPECT_TRUE(comes_true([&] { return has_ended(std::string(trimmed(workspace.read("id")))); }));
  EXPECT_TRUE(fs::is_empty(workspace.path("tmp")));
}

}  // namespace
}  // namespace lcdsim::test

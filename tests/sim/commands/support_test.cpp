#include <gmock/gmock.h>
#include <lcdsim/error.h>

#include "tests/support/workspace.h"

namespace lcdsim::test {
namespace {

namespace fs = std::filesystem;

TEST(AtomicOutput, LeavesTheOldFileAndNoDraftUntilItIsCommitted) {
  const Workspace folder;
  const fs::path target = folder.write("out", "old");
  write_file(AtomicFile(target).draft(), "half");
  EXPECT_EQ(folder.read("out"), "old");
  EXPECT_EQ(std::distance(fs::directory_iterator(folder.path()), {}), 1);
  fs::create_symlink("out", folder.path("link"));
  AtomicFile(folder.path("link")).commit("new");
  EXPECT_EQ(folder.read("out"), "new");
  EXPECT_THROW(AtomicFile{folder.path("missing/out")}, Error);
  EXPECT_THROW(AtomicFile{folder.path()}, Error);
}

TEST(ChildProcess, GetsEachWordAsItIsAndIsStoppedAtItsLimit) {
  EXPECT_EQ(run_process({{"printf", "%s|", "a b", "$HOME", ""}}).out, "a b|$HOME||");
  EXPECT_TRUE(Process({{"sleep", "100"}}).wait(std::chrono::milliseconds(10)).timed_out);
  EXPECT_THROW(run_process({{"no such program"}}), Error);
}

TEST(Pasteable, QuotesWhatAShellWouldActOn) {
  EXPECT_EQ(pasteable({"--pin", "db=d[3]", "it's $x", ""}), R"(--pin 'db=d[3]' 'it'\''s $x' '')");
}

}  // namespace
}  // namespace lcdsim::test

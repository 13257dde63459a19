#include "sim/hdl/compile/cache.h"

#include <csignal>
#include <cstdlib>
#include <thread>

#include "tests/sim/hdl/rig.h"

namespace lcdsim::test {
namespace {

namespace fs = std::filesystem;

class Caching : public Rig {
 protected:
  std::uint64_t rebuilt_value() {
    build();
    return value("q", 0ns);
  }

  /// The example, in a form that no earlier run of the tests has left in the cache.
  Invocation new_design() const {
    const std::string name = "-DNAME=\"" + workspace.path().filename().string() + "\"";
    workspace.write("unique.sv", "localparam Name = `NAME;");
    return workspace.invocation(
        {"run", "unique.sv", source_dir() / "examples/hello/hello.sv", name, "--clock", "50MHz"});
  }
};

TEST_F(Caching, NeverGivesAStaleDesign) {
  const fs::path header = workspace.write("second/value.vh", "`define VALUE 1");
  sources.include_dirs = {workspace.path("first"), workspace.path("second")};
  sources.defines = {"EXTRA=0"};
  add("top.v",
      "`include \"value.vh\"\n"
      "module top #(parameter N = 0) (output [7:0] q); assign q = `VALUE + `EXTRA + N; endmodule");
  EXPECT_EQ(rebuilt_value(), 1);

  const fs::file_time_type written = fs::last_write_time(header);
  workspace.write("second/value.vh", "`define VALUE 2");
  fs::last_write_time(header, written);
  EXPECT_EQ(rebuilt_value(), 2) << "an edit that keeps the size and the time";
  workspace.write("first/value.vh", "`define VALUE 3");
  EXPECT_EQ(rebuilt_value(), 3) << "a new file that shadows an included one";
  sources.defines = {"EXTRA=10"};
  EXPECT_EQ(rebuilt_value(), 13);
  sources.parameters = {"N=100"};
  EXPECT_EQ(rebuilt_value(), 113);

  compilations = 0;
  workspace.write("first/value.vh", "`define VALUE 3 // a comment changes nothing");
  EXPECT_EQ(rebuilt_value(), 113);
  EXPECT_EQ(compilations, 0);
}

TEST_F(Caching, KeysDifferWithAToolAndWithWhereTextIsDivided) {
  const fs::path tool = workspace.write("tool", "version 1");
  const std::string before = CacheKey().add_tool(tool).name("");
  EXPECT_EQ(CacheKey().add_tool(tool).name(""), before);
  fs::last_write_time(tool, fs::last_write_time(tool) + 1s);
  EXPECT_NE(CacheKey().add_tool(tool).name(""), before);
  EXPECT_NE(CacheKey().add("ab").add("c").name(""), CacheKey().add("a").add("bc").name(""));
}

TEST_F(Caching, DropsTheLongestUnusedEntriesAndWhatKilledRunsLeft) {
  setenv("LCDSIM_CACHE", workspace.path("cache").c_str(), 1);
  const fs::path own = workspace.write("cache/notes.txt", "the user's");
  const Cache cache;
  const fs::path abandoned = cache.scratch().parent_path() / "killed";
  fs::create_directory(abandoned);
  fs::last_write_time(abandoned, fs::last_write_time(abandoned) - 2h);
  const auto store = [&](const std::string& name, std::chrono::minutes age) {
    fs::resize_file(workspace.write("sparse", ""), 100 << 20);
    cache.store(workspace.path("sparse"), name);
    fs::last_write_time(cache.path(name), fs::last_write_time(own) - age);
  };
  store("oldest", 3min);
  store("older", 2min);
  EXPECT_TRUE(cache.use("oldest"));
  store("newest", 0min);
  EXPECT_TRUE(cache.use("oldest"));
  EXPECT_FALSE(cache.use("older"));
  EXPECT_TRUE(cache.use("newest"));
  EXPECT_FALSE(fs::exists(abandoned));
  EXPECT_TRUE(fs::exists(own));
}

TEST_F(Caching, UsesAnEntryOnlyAsItWasStored) {
  setenv("LCDSIM_CACHE", workspace.path("cache").c_str(), 1);
  const Cache cache;
  std::string contents(200'000, 'a');
  cache.store(workspace.write("made", contents), "entry");
  EXPECT_TRUE(cache.use("entry"));
  for (const std::size_t place : {std::size_t{0}, contents.size() - 1}) {
    write_file(cache.path("entry"), std::string(contents).replace(place, 1, "b"));
    EXPECT_FALSE(cache.use("entry")) << place;
  }
  fs::remove(cache.path("entry"));
  EXPECT_FALSE(cache.use("entry"));
}

TEST_F(Caching, MakesAgainWhatIsDamaged) {
  Invocation invocation = new_design();
  invocation.words.insert(invocation.words.end(), {"--engine", "fast"});
  invocation.environment["LCDSIM_CACHE"] = workspace.path("cache");
  const Completion sound = run_process(invocation);
  ASSERT_EQ(sound.status, 0) << sound.err;
  const auto entry = [&](const char* type) {
    for (const auto& file : fs::directory_iterator(workspace.path("cache/lcdsim-builds"))) {
      if (file.path().extension() == type) return file.path();
    }
    return fs::path();
  };

  const std::string library = workspace.read(entry(".so"));
  write_file(entry(".so"), std::string(library).replace(library.size() / 3, 4096, 4096, '\0'));
  EXPECT_EQ(run_process(invocation).out, sound.out) << "a page of zeros";

  for (const char* type : {".so", ".gch", ".xml"})
    fs::resize_file(entry(type), fs::file_size(entry(type)) / 2);
  EXPECT_EQ(run_process(invocation).out, sound.out) << "files cut in half";
}

TEST_F(Caching, IsSharedByParallelRunsAndSurvivesAKill) {
  const Invocation invocation = new_design();
  for (const auto after : {20ms, 150ms}) {
    Process killed(invocation);
    std::this_thread::sleep_for(after);
    killed.signal(SIGKILL);
  }
  Process one(invocation);
  Process other(invocation);
  const Completion first = one.wait();
  EXPECT_EQ(first.status, 0) << first.err;
  EXPECT_EQ(other.wait().out, first.out);
  EXPECT_EQ(run_process(invocation).out, first.out);
}

TEST_F(Caching, RefusesAnotherVersionOfVerilator) {
  const fs::path real = find_program("verilator_bin").value_or("");
  const fs::path fake = workspace.write(
      "bin/verilator_bin", "#!/bin/sh\n[ \"$1\" = --version ] && exec echo Verilator 4.038\nexec " +
                               real.string() + " \"$@\"\n");
  fs::permissions(fake, fs::perms::owner_all);
  Invocation invocation = new_design();
  invocation.environment["PATH"] = fake.parent_path().string() + ":" + std::getenv("PATH");
  invocation.words.insert(invocation.words.end(), {"--for", "47ms"});
  EXPECT_THAT(run_process(invocation).out,
              testing::ContainsRegex("engine: reference;[^\n]*Verilator 4.038"));
  invocation.words.insert(invocation.words.end(), {"--engine", "fast"});
  const Completion done = run_process(invocation);
  EXPECT_EQ(done.status, 2);
  EXPECT_THAT(done.err, HasSubstr("Verilator 4.038"));
}

}  // namespace
}  // namespace lcdsim::test

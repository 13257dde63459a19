#include "tests/sim/firmware/avr_rig.h"

#include <cstdlib>

#include <fmt/core.h>

#include "models/base/text.h"

namespace lcdsim::test {

void AvrTest::SetUp() {
  const std::filesystem::path folder = program().parent_path();
  if (!find_program(folder / "lcdsim-avr")) GTEST_SKIP() << "lcdsim was built without simavr";
  // The engine runs in this program too, which has no lcdsim-avr beside it.
  static const int added = setenv("PATH", (folder.string() + ":" + std::getenv("PATH")).c_str(), 1);
  ASSERT_EQ(added, 0);
}

void AvrTest::build(const std::string& file, const Words& flags) {
  Invocation gcc{
      {"avr-gcc", "-mmcu=" + mcu, "-DF_CPU=16000000UL", "-Os", file, "-o", "firmware.elf"},
      workspace.path()};
  gcc.words.insert(gcc.words.end(), flags.begin(), flags.end());
  const Completion built = run_process(gcc);
  if (built.status != 0) throw std::runtime_error(built.err);
  engine.reset();
}

void AvrTest::assemble(const std::string& code, const Words& flags) {
  workspace.write("code.S",
                  "#define __SFR_OFFSET 0\n#include <avr/io.h>\n"
                  "#define MEM(name) ((name) + 0x20)\n" +
                      code + "\nrjmp .-2\n");
  Words all = flags;
  all.emplace_back("-nostartfiles");
  build("code.S", all);
}

void AvrTest::compile(const std::string& code, const Words& flags) {
  workspace.write("main.c", code);
  build("main.c", flags);
}

void AvrTest::compile_greeter(const Words& flags) {
  compile(read_file(source_dir() / "tests/sim/firmware/greeter.c", 1 << 16), flags);
}

void AvrTest::open(bool skips_loops) {
  engine = open_firmware_engine({workspace.path("firmware.elf"), mcu, skips_loops});
}

PortBits AvrTest::pin(const std::string& name) const {
  for (const Signal& port : engine->ports()) {
    if (port.name == name) return {port.net};
  }
  throw std::runtime_error("no port " + name);
}

std::unique_ptr<Simulation> AvrTest::start(std::vector<DriveInput> drives) const {
  return engine->start({{{pin("clk"), Frequency::hertz(1'000'000)}}, {}, std::move(drives)});
}

std::string AvrTest::edges(const std::string& name, int cycles, std::vector<DriveInput> drives) {
  if (!engine) open();
  const std::unique_ptr<Simulation> chip = start(std::move(drives));
  chip->watch(pin(name));
  Words changes;
  while (chip->run_until(cycles * kCycle) == Stop::Moved) {
    const SignalValue value = chip->read(pin(name));
    EXPECT_EQ(chip->now() % kCycle, Time::zero());
    changes.push_back(
        fmt::format("{}:{}", chip->now() / kCycle, "01zx"[value.ones + 2 * value.unknown]));
  }
  return join(changes, " ");
}

AvrTest::Outcome AvrTest::run(const Words& flags, const std::string& file) {
  Words words = {"run", file, "--clock", "16MHz", "--json", "result.json"};
  words.insert(words.end(), flags.begin(), flags.end());
  Outcome outcome{workspace.lcdsim(words), {}, {}};
  if (outcome.status > 1) return outcome;
  outcome.json = nlohmann::json::parse(workspace.read("result.json"));
  for (const std::string row : outcome.json["screen"]) {
    outcome.screen.push_back(without_trailing_blanks(row));
  }
  return outcome;
}

}  // namespace lcdsim::test

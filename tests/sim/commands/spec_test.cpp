// A RunSpec is read from flags once and printed as flags once, and the two agree.
#include <gmock/gmock.h>

#include "sim/commands/command_line.h"
#include "sim/commands/commands.h"
#include "sim/commands/spec_flags.h"
#include "sim/run/spec_words.h"

namespace lcdsim::test {
namespace {

std::vector<std::string> read_and_printed(const std::vector<std::string>& words) {
  std::vector<std::string> printed;
  Command command = run_command();
  command.run = [&](const Arguments& arguments) {
    printed = as_words(design_spec_from(arguments));
    return ExitCode::Pass;
  };
  std::vector<const char*> argv = {"lcdsim", "run", "--project", "none"};
  for (const std::string& word : words) argv.push_back(word.c_str());
  dispatch({command}, static_cast<int>(argv.size()), argv.data());
  return printed;
}

TEST(SpecWords, GiveBackEveryFlagOfRun) {
  const std::vector<std::string> words = split(
      "a.v ./-b.v -f list -I inc -D X=1 -G N=3 --top top --mcu atmega328p --clock clk=32.768kHz "
      "--reset rst_n=low "
      "--drive sw=0x2A@20ms --pin db_oe=oe --for 1.5s --seed 7 --engine fast --module WH1602B "
      "--rom A02 --bus pcf8574 "
      "--vdd 3.3 --fosc 380kHz --on-busy drop --i2c-address 0x3F "
      "--backpack-pins db4,db5,db6,db7,e,rw,rs,- --delay db=2ns --delay db3=0ns --delay e=5ns "
      "--power-on -200ms --warm nibble --edge 20ns --strict --waive busy@1ms..:why:not "
      "--expect --hi --expect-screen a\\|?|b*@2s --json r.json --junit r.xml --html r.html "
      "--vcd r.vcd --png r.png --vcd-window 20us --log",
      ' ');
  EXPECT_EQ(read_and_printed(words), words);
  // A new flag that the printer forgot would be lost in every row of a sign-off.
  for (const Flag& flag : run_command().flags) {
    if (flag.name == "--project") continue;
    EXPECT_THAT(words, testing::Contains(flag.name));
  }
}

}  // namespace
}  // namespace lcdsim::test

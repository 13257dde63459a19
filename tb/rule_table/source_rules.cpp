// The rules that the pins cannot show: they are about the source, and about what the user asked.
#include "tb/rule_table/tables.h"

namespace lcdsim {

std::vector<RuleInfo> source_rules() {
  // clang-format off
  return {
    RuleInfo{Rule::Glitch, "glitch", Scope::Parallel, {},
     "E comes from logic that cannot pulse between clock edges",
     "",
     "clk      __/----\\____/----\\__\n"
     "e        ___/---------\\______\n"
     "e & clk  ___/---\\____/\\______\n"
     "                     ^ a second pulse\n",
     "E is gated with a clock, or decoded from several registers that change on one edge. They do not "
     "change at the same instant on a board, and the module takes a byte on each pulse that results.",
     "Drive E straight from a register."}
     .warns()
     .fix("drive {e} straight from a register")
     .needs("no design")
     .undrawn()
     .quiet(),

    RuleInfo{Rule::ResetLevel, "reset-level", Scope::AnyBus, {},
     "the reset is active at the level that its name says",
     "", "",
     "An input such as rst_n is tested as active high, so a board that goes by the name holds the design "
     "in reset.",
     "Invert the test of the reset, or rename it."}
     .warns()
     .needs("no reset")
     .of_whole_run(),

    RuleInfo{Rule::UnusedOutput, "unused-output", Scope::AnyBus, {},
     "no output that matters to an LCD is left unconnected",
     "", "",
     "An output such as lcd_rd is the module's R/W under another name; LCD_ON, which powers the module on "
     "some boards, is low; or there is a second display or enable, which this run has not checked.",
     "Connect the output with --pin, drive it to the right level, or check the other display in a run of "
     "its own."}
     .warns()
     .fix("{detail}")
     .of_whole_run(),

    RuleInfo{Rule::DoubtfulForm, "doubtful-form", Scope::AnyBus, {},
     "the engine is known to simulate each form of the design as it is written",
     "", "",
     "The design has a form that the fast engine may get wrong, and the reference engine has not run it: "
     "it cannot take the design, or --engine fast was given. The verdict may be about other pins than "
     "the board's.",
     "Write that place in a plainer form, or let the reference engine run the design."}
     .warns()
     .of_whole_run(),

    RuleInfo{Rule::Incomplete, "incomplete", Scope::AnyBus, {},
     "a recording holds the whole run",
     "", "",
     "The file was cut off, the simulator stopped dumping at $dumplimit, or $dumpoff left a gap. Whatever "
     "is missing has not been checked.",
     "Record the whole run again, with no limit on the file's size and no gap."}
     .warns()
     .needs("no recording", [](const LcdSetup& setup) { return setup.recorded; })
     .of_whole_run(),

    RuleInfo{Rule::Rating, "rating", Scope::AnyBus, {},
     "the supply and the oscillator are within the module's range",
     "", "",
     "A 5 V module is run at 3.3 V, or --fosc is beyond what the module's oscillator does. Its datasheet "
     "promises nothing there.",
     "Keep --vdd and --fosc within the range, or choose a module that is rated for them."}
     .warns()
     .of_whole_run(),

    RuleInfo{Rule::UnusedWaiver, "unused-waiver", Scope::AnyBus, {},
     "each waiver is needed",
     "", "",
     "The fault has been cured, or has moved out of the waiver's window. The waiver would hide its return.",
     "Remove the waiver."}
     .warns()
     .of_whole_run(),
  };
  // clang-format on
}

}  // namespace lcdsim

// The rules about what the user finds on the desk: the text, on this display and on the next.
#include "tb/rule_table/tables.h"

namespace lcdsim {

std::vector<RuleInfo> outcome_rules() {
  // clang-format off
  const std::vector<Fix> wiring_fixes = {
    {Cause::RsStuckLow, "drive {rs} high for each character", ""},
    {Cause::RsStuckHigh, "drive {rs} low for each instruction", ""},
    {Cause::RsInverted, "invert {rs}: it is low for an instruction and high for a character", ""},
    {Cause::DbReversed, "reverse the order of {db}: a byte's top bit goes to DB7", ""},
    {Cause::LsbFirst, "send each byte's top bit first", ""},
    {Cause::NibblesSwapped, "swap the halves of each byte: the high nibble goes first, or to DB7..DB4", ""},
    {Cause::OnLowLines, "put each nibble on DB7..DB4; in 4-bit mode DB3..DB0 are not used", ""},
  };
  const std::vector<Fix> placement_fixes = {
    {Cause::DisplayOff, "switch the display on with instruction 0Ch{detail}", ""},
    {Cause::FollowerOff, "after function set 39h send 14h, 70h, 56h and 6Ch (bias, contrast, power and follower, "
                         "for 3.3 V), wait 200 ms, and send 38h", ""},
    {Cause::BoosterOff, "after function set 39h send 56h, which has Bon set",
                        "if the module is supplied with 5 V, and so needs no booster: --vdd 5"},
    {Cause::LowContrast, "after function set 39h send 70h, 56h and 6Ch, which give 4.5 V from 3.3 V",
                         "if the module's supply is higher, give it with --vdd"},
    {Cause::OneLine, "set N in the function set ({detail}), so that the second row shows", ""},
    {Cause::OutsideRows, "{detail}", ""},
    {Cause::EntryShift, "send entry mode 06h, which moves the cursor and leaves the display alone", ""},
    {Cause::Shifted, "shift the display back, or send a home (02h), before or after this text", ""},
    {Cause::Decrement, "send entry mode 06h, which moves the cursor to the right", ""},
    {Cause::InCgram, "set a DDRAM address before the text: 80h for row 1, C0h for row 2", ""},
  };
  return {
    RuleInfo{Rule::NoTraffic, "no-traffic", Scope::AnyBus, {},
     "something is written to the module",
     "", "",
     "The design is held in reset or waits for an input, the run is too short, or the pins are the wrong ones.",
     "Check the pins, the reset level and the held inputs, or run for longer."}
     .fix(Cause::MisreadFlag, kSampleTheFlag)
     .fix(Cause::Floating, "first write 00h to IODIR, which makes the pins outputs")
     .fix(Cause::EHeldHigh, "drop {e} again for each byte: the module takes a byte as E falls")
     .undrawn()
     .unwaivable("a run with no transfer has checked nothing"),

    RuleInfo{Rule::Expect, "expect", Scope::AnyBus, {},
     "the glass shows the expected text",
     "", "",
     "The design writes other text or to another place, or the run ends before it is done.",
     "Compare the marked cells with the decoded transfers that --log lists."}
     .fix(Cause::OtherErrors, "cure the other errors first; --log lists what was written where")
     .undrawn()
     .needs("no --expect"),

    RuleInfo{Rule::Blank, "blank", Scope::AnyBus, {},
     "some text is visible on the glass at some time",
     "", "",
     "The display, or an ST7032's voltage for the glass, is never switched on; the text goes outside the "
     "glass or into CGRAM; the entry mode shifts it away; RS is stuck or inverted; DB is reversed; or the "
     "nibbles are swapped.",
     "Follow the finding, which names the cause. For a core that only initialises the module, expect a "
     "blank screen: --expect ''."}
     .fix(Cause::Plain, "write some text, with {rs} high",
          "if the design is only meant to initialise the module, expect a blank screen: --expect ''")
     .fix(Cause::OnlyBlanks, "check where the text comes from: a memory that was never loaded gives 00h")
     .fix(wiring_fixes)
     .fix(placement_fixes)
     .undrawn(),

    RuleInfo{Rule::Garbled, "garbled", Scope::AnyBus, {},
     "the bytes are those that a character LCD's driver sends",
     "", "",
     "The pins lead to another device, such as a graphic display or a memory; or RS or DB is wired or "
     "ordered so that the module takes other bytes than the driver means.",
     "Check that these are the pins of a character LCD, in the right order."}
     .fix(Cause::Plain, "check that these are the pins of a character LCD, in the right order{detail}",
          "to see every finding all the same: --waive garbled")
     .fix(wiring_fixes)
     .undrawn()
     .quiet(),

    RuleInfo{Rule::Stuck, "stuck", Scope::Parallel, {},
     "the master goes on once the busy flag is low",
     "",
     "BF   ------\\_____________________\n"
     "E    _/-\\__/-\\__/-\\__/-\\__/-\\__ ...\n",
     "The master samples DB7 before it is valid or after E has fallen, tests the wrong bit or level, or "
     "waits for the flag with E held high.",
     "Sample DB7 just before E falls, give each poll a pulse of its own, and go on when it is 0."}
     .fix(Cause::Plain, kSampleTheFlag,
          "if the master polls on purpose while it has nothing to send: --waive stuck")
     .fix(Cause::EHeldHigh, "give each read of the flag a pulse of {e} of its own")
     .undrawn()
     .quiet(),

    RuleInfo{Rule::OffGlass, "off-glass", Scope::AnyBus, {},
     "text that is written comes into view",
     "",
     "          |<-- the glass -->|\n"
     "row 1     |00h ......... 0Fh|10h ..... 27h\n"
     "row 2     |40h ......... 4Fh|50h ..... 67h\n",
     "A row is longer than the glass, and does not run on into the next; the driver is for a larger "
     "module; the controller is in one-line mode; or text follows a custom character with no DDRAM "
     "address between them.",
     "Set each row's address before its text, or name your module with --module."}
     .warns()
     .fix(placement_fixes)
     .undrawn()
     .quiet(),

    RuleInfo{Rule::CustomCharacter, "custom-character", Scope::AnyBus, {},
     "a custom character that is shown has been defined",
     "", "",
     "Codes 00h to 0Fh show CGRAM, which holds noise at power-on. A println sends 0Dh and 0Ah, and a "
     "string's terminator or an empty memory gives 00h.",
     "Send only printable characters, or define the custom ones first."}
     .warns()
     .fix("send a space (20h) in its place, or define the character in CGRAM first")
     .fix(Cause::LineEnd, "leave out the line end, as print does and println does not; set the next row's address instead")
     .undrawn()
     .quiet(),

    RuleInfo{Rule::SlowOscillator, "slow-oscillator", Scope::AnyBus, {},
     "timed waits hold at the module's slowest oscillator too",
     "",
     "E            _/-\\_________/-\\_____\n"
     "BF, nominal  ___/-------\\_________\n"
     "BF, slowest  ___/-------------\\___\n",
     "The waits are the datasheet's figures, which hold at the nominal oscillator. A real one may be 30% "
     "slower, so the driver works on one display and not on the next.",
     "Wait half as long again as the datasheet says, or poll the busy flag."}
     .warns()
     .fix("wait {more} longer between bytes")
     .fix(Cause::AfterClear, "wait {more} longer after a clear or home")
     .quiet(),

    RuleInfo{Rule::ResetFlow, "reset-flow", Scope::Parallel, {},
     "the initialisation recovers a controller in any state",
     "",
     "DB7..4   3          3      3    2\n"
     "E      _/-\\________/-\\____/-\\__/-\\_\n"
     "          |<-------->|<---->|\n"
     "             first    second\n",
     "The driver enters 4-bit mode with no 3, 3, 3 first; the 3s come too fast; or they are sent as whole "
     "bytes. The driver then works after power-on, and garbles the screen when the master restarts alone.",
     "Open with three single pulses of 3 on DB7..DB4, with the waits between them, and then a 2 for "
     "4-bit mode."}
     .warns()
     .held_against({Timing::FirstWakeUp, Timing::SecondWakeUp})
     .fix("open with the single nibbles 3, 3, 3, 2, and wait {detail}")
     .fix(Cause::WakeUpsAsBytes, "give each of the opening 3, 3, 3, 2 one {e} pulse and not two, and wait {detail}")
     .fix(Cause::FirstWakeUp, "wait {more} longer after the first wake-up")
     .fix(Cause::SecondWakeUp, "wait {more} longer after the second wake-up")
     .quiet(),

    RuleInfo{Rule::Backlight, "backlight", Scope::Parallel, {},
     "a backpack switches the backlight on at some time",
     "", "",
     "The driver never sets the backlight's bit in its bytes to the backpack, or sets it only before the "
     "initialisation. A negative display is then unreadable, and a positive one dim.",
     "Keep that bit in every byte. If a low level lights your board, write bl_n for that output in "
     "--backpack-pins; if no output switches it, write -."}
     .warns()
     .fix("{detail}")
     .only_where([](const Corner& corner) { return has_backpack(corner.bus); })
     .of_whole_run(),
  };
  // clang-format on
}

}  // namespace lcdsim

// The rules of the parallel bus and of the controller behind it.
#include "tb/rule_table/tables.h"

namespace lcdsim {

std::vector<RuleInfo> controller_rules() {
  // clang-format off
  return {
    RuleInfo{Rule::ECycle, "e-cycle", Scope::Parallel, Timing::ECycle,
     "E rises no sooner than this after its last rise",
     "{0} rose again {1} after its last rise",
     "E    __/-----\\_____/-----\\__\n"
     "       |<--------->|\n",
     "The two nibbles of a byte, or two reads of the busy flag, follow each other with no gap.",
     "Keep E low for longer between pulses."}
     .fix("keep {e} low {more} longer between pulses"),

    RuleInfo{Rule::EHigh, "e-high", Scope::Parallel, Timing::EHigh,
     "E stays high for at least this",
     "{0} was high for {1}",
     "E    __/---------\\__\n"
     "       |<------->|\n",
     "E is high for one clock, or for a delay loop that the compiler removed or a faster clock shortened.",
     "Time the pulse with a counter or delay that is derived from the clock frequency."}
     .fix("hold {e} high {more} longer"),

    RuleInfo{Rule::ELow, "e-low", Scope::Parallel, Timing::ELow,
     "E stays low for at least this",
     "{0} was low for {1}",
     "E    --\\_________/--\n"
     "       |<------->|\n",
     "The second nibble starts as soon as the first has ended.",
     "Keep E low for longer between pulses."}
     .fix("keep {e} low {more} longer between pulses"),

    RuleInfo{Rule::AddrSetup, "addr-setup", Scope::Parallel, Timing::AddrSetup,
     "RS and R/W settle this long before E rises",
     "{0} settled {1} before E rose",
     "RS   ==X============\n"
     "E    _________/-----\n"
     "       |<---->|\n",
     "RS or R/W is set in the same state, port write or backpack byte that raises E.",
     "Set RS and R/W first, and raise E in a later step."}
     .fix("drive {pins} {more} earlier, or pulse {e} {more} later")
     .fix(Cause::BackpackByte, "set {pins} in a byte of its own, before the byte that raises {e}"),

    RuleInfo{Rule::AddrHold, "addr-hold", Scope::Parallel, Timing::AddrHold,
     "RS and R/W stay this long after E falls",
     "{0} changed {1} after E fell",
     "E    --\\____________\n"
     "RS   =========X=====\n"
     "       |<---->|\n",
     "RS or R/W moves on to the next transfer in the same step that drops E.",
     "Drop E first, and change RS and R/W in a later step."}
     .fix("hold {pins} {more} longer after {e} falls")
     .fix(Cause::BackpackByte, "drop {e} in a byte of its own, and change {pins} in a later one"),

    RuleInfo{Rule::DataSetup, "data-setup", Scope::Parallel, Timing::DataSetup,
     "DB settles this long before E falls in a write",
     "{0} settled {1} before E fell",
     "DB   ==X============\n"
     "E    ---------\\_____\n"
     "       |<---->|\n",
     "The data comes late from a memory or a pipeline, or E is short.",
     "Put the data on DB before E rises, or keep E high for longer."}
     .fix("drive {pins} {more} earlier, or hold {e} high {more} longer")
     .fix(Cause::BackpackByte, "set {pins} in a byte of its own, before the byte that raises {e}"),

    RuleInfo{Rule::DataHold, "data-hold", Scope::Parallel, Timing::DataHold,
     "DB stays this long after E falls in a write",
     "{0} changed {1} after E fell",
     "E    --\\____________\n"
     "DB   =========X=====\n"
     "       |<---->|\n",
     "The data changes in the same clock, port write or backpack byte that drops E.",
     "Drop E first, and change DB in a later step."}
     .fix("hold {pins} {more} longer after {e} falls")
     .fix(Cause::BackpackByte, "drop {e} in a byte of its own, and change {pins} in a later one"),

    RuleInfo{Rule::EEdge, "e-edge", Scope::Parallel, Timing::EEdge,
     "E rises and falls within this; checked only when --edge states it",
     "{0} takes {1} to rise and fall",
     "              .-----\n"
     "E    _____.-''\n"
     "         |<-->|\n",
     "A long cable, a series resistor, a slow level shifter or a weak output drives E.",
     "Drive E harder, or buffer it near the module."}
     .at_most()
     .undrawn()
     .needs("no --edge"),

    RuleInfo{Rule::ReadDelay, "read-delay", Scope::Parallel, Timing::ReadDelay,
     "read data is valid within this of E's rise, and E stays high until it is",
     "read data settled {1} after E rose",
     "E    __/------------\\_\n"
     "DB   --<?????X======>-\n"
     "       |<--->|\n",
     "The module, or the bench's model of it, is slower than its datasheet, or the bus is heavily loaded. "
     "In a simulation lcdsim's model answers with wrong data until this time, so a master that samples "
     "early reads rubbish.",
     "Sample DB just before E falls; check the supply and the load on DB."}
     .at_most()
     .fix(Cause::ShortRead,
          "in a read, hold {e} high until {db} is valid, and sample it just before {e} falls"),

    RuleInfo{Rule::AddrStable, "addr-stable", Scope::Parallel, {},
     "RS and R/W do not change while E is high",
     "{0} changed while E was high",
     "E    __/---------\\__\n"
     "RS   =======X=======\n",
     "E idles high, or is a free-running clock whose rise moves the state machine.",
     "Change RS and R/W only while E is low."}
     .fix("change {pins} only while {e} is low"),

    RuleInfo{Rule::Busy, "busy", Scope::AnyBus, {},
     "a transfer waits until the last instruction is done",
     "",
     "E    _/-\\___________/-\\_\n"
     "BF   ___/-------------------\\__\n"
     "        |<----------------->|\n",
     "One wait serves every instruction although clear and home take forty times as long; a loop that "
     "loads CGRAM has no wait; or the wait has no margin for a slow oscillator.",
     "Wait for the longest time that the instruction can take, or poll the busy flag."}
     .fix("wait {more} longer between bytes")
     .held_against({Timing::Clear, Timing::Instruction, Timing::Data})
     .fix(Cause::AfterClear, "a clear or home takes {limit}: wait {more} longer after it")
     .fix(Cause::CgramLoad, "a write to CGRAM takes {limit} like any other: wait {more} longer after each")
     .fix(Cause::SlowOscillator, "this oscillator takes {limit}: wait {more} longer after each byte")
     .fix(Cause::SlippedNibble, "find the {e} pulse too many or too few just before this: every byte takes two")
     .fix(Cause::BeforeFourBit, "send the opening 3, 3, 3, 2 as single {e} pulses, and wait {more} longer after each")
     .fix(Cause::MisreadFlag, kSampleTheFlag),

    RuleInfo{Rule::BusyGuard, "busy-guard", Scope::Parallel, Timing::BusyGuard,
     "after polling, E falls no sooner than half an oscillator period after the flag went low",
     "E fell {1} after the busy flag went low",
     "BF   --\\____________\n"
     "E    _____/---\\_____\n"
     "       |<---->|\n",
     "The master writes as soon as it has read a low busy flag.",
     "Wait half a period of the slowest oscillator after the flag is seen low."}
     .fix("once the busy flag reads low, wait {more} longer before writing"),

    RuleInfo{Rule::PowerOn, "power-on", Scope::AnyBus, Timing::PowerOn,
     "the first write waits this long after power-on",
     "a write came {1} after power-on",
     "VDD  __/-----------------\n"
     "E    _______________/-\\__\n"
     "       |<------------>|\n",
     "The wait is the HD44780U's 15 ms, which other controllers exceed, or the design counts on the time "
     "that an FPGA takes to load.",
     "Wait longer before the first write; 50 ms suits every built-in module. lcdsim starts the design "
     "and the supply together. If the supply comes first on your board, as it does while most FPGAs load, "
     "say by how long: --power-on -200ms."}
     .fix("wait {more} longer before the first write")
     .fix(Cause::StartsWithSupply, "wait {more} longer before the first write",
          "if the LCD has power before the design starts, as it has while an FPGA loads or a "
          "bootloader waits, say for how long: --power-on -200ms")
     .needs("no --power-on", [](const LcdSetup& setup) { return setup.start.power_on.has_value(); }),

    RuleInfo{Rule::Contention, "contention", Scope::AnyBus, {},
     "only one side drives a line at a time",
     "",
     "E       __/-------\\__\n"
     "master  =======>-----\n"
     "module  --<========>-\n",
     "DB is a plain output, R/W is left high after polling, both controllers are read at once, or SDA is "
     "driven high during an acknowledge.",
     "Release DB for as long as R/W is high, and only ever pull SDA low."}
     .fix("let {db} float from before {e} rises in a read until after it falls")
     .fix(Cause::RwLeftHigh, "drive {rw} low again after reading, before the next write")
     .fix(Cause::BothEnables, "read one controller at a time: raise {e1} or {e2}, never both")
     .fix(Cause::Acknowledge, "never drive {sda} high: let it float for a 1, and for the acknowledge")
     .fix(Cause::BackpackByte, "set the backpack's four outputs for DB to 1 (on an MCP230xx, to inputs) before {e} rises in a read")
     .only_where([](const Corner& corner) { return corner.bus != Bus::Spi; }),

    RuleInfo{Rule::Unknown, "unknown", Scope::AnyBus, {},
     "no pin is X or Z while the module uses it",
     "{0} was {1} while the module used it",
     "E    __/-------\\__\n"
     "DB   ====XXXXXXXXX\n",
     "A register has no reset, two outputs fight, or DB is still released in a write.",
     "Reset the register, and enable DB's drivers for every write."}
     .fix("drive {pins} to 0 or 1: give it a reset value, and check that only one output drives it")
     .fix(Cause::Floating, "drive {pins} to 0 or 1 whenever the module uses it: nothing drives it here"),

    RuleInfo{Rule::Nibble, "nibble", Scope::Parallel, {},
     "RS and R/W are the same for both halves of a byte",
     "{0} differed between the two halves of a byte: a nibble has slipped",
     "E    __/-\\___/-\\__\n"
     "RS   ______/------\n",
     "A pulse too many or too few, such as a busy flag read with one pulse, has paired each low nibble "
     "with the next high one.",
     "Give every byte two pulses, reads too; send single nibbles only for 3, 3, 3, 2 at the start."}
     .fix("give every byte two {e} pulses, and hold {pins} through both"),

    RuleInfo{Rule::BusWidth, "bus-width", Scope::AnyBus, {},
     "DL suits the wiring: 0 on four wires, 1 for whole bytes",
     "", "",
     "The initialisation was copied from a driver for another bus.",
     "On four wires send the nibbles 3, 3, 3, 2 and then function set 28h; for whole bytes, on eight wires, I2C or SPI, send 38h."}
     .fix("send the nibbles 3, 3, 3, 2 as single {e} pulses, and then function set 28h")
     .fix(Cause::WrongFunctionSet, "send function set {detail}")
     .only_where([](const Corner& corner) { return has_enable(corner.bus) || !corner.interface()->ignores_dl; }),

    RuleInfo{Rule::Address, "address", Scope::AnyBus, {},
     "a DDRAM address is 00-4F on one line, 00-27 or 40-67 on two",
     "", "",
     "The second row is taken to start at 28h, or the controller is still in one-line mode.",
     "Start the second row at 40h (instruction C0h), and set N in the function set."}
     .warns()
     .fix("use an address that exists: {detail}")
     .fix(Cause::OneLine, "set N in the function set ({detail}), so that there is a second line"),

    RuleInfo{Rule::StaleRead, "stale-read", Scope::Parallel, {},
     "an address set or cursor shift comes between a write and a read of data",
     "", "",
     "A read returns the data register, which only an address set, a cursor shift or a read loads.",
     "Set the address just before the first read."}
     .warns(),

    RuleInfo{Rule::ReadData, "read-data", Scope::Parallel, {},
     "a read in a recording gives what the model gives",
     "", "",
     "The module missed an earlier write, a probe is on the wrong line, or the bench has no module in it.",
     "Cure earlier findings first; then check the DB wiring."}
     .fix(Cause::SlowChip, "this chip is slower than its datasheet: check the design with a lower --fosc")
     .fix(Cause::NoAnswer, "check that {rw} reaches the module, and that {db} is probed there")
     .fix(Cause::AllOnes, "connect {rw} to the module; or, if R/W is tied low there, wait instead of reading")
     .needs("no recording", [](const LcdSetup& setup) { return setup.recorded; }),
  };
  // clang-format on
}

}  // namespace lcdsim

#include "tb/rules.h"

namespace lcdsim {

const std::vector<RuleInfo>& all_rules() {
  // clang-format off
  static const std::vector<RuleInfo> kRules = {
    {Rule::ECycle, "e-cycle", Scope::Parallel, Timing::ECycle,
     "E rises no sooner than this after its last rise",
     "{0} rose again {1} after its last rise",
     "E    __/-----\\_____/-----\\__\n"
     "       |<--------->|\n",
     "The two nibbles of a byte, or two reads of the busy flag, follow each other with no gap.",
     "Keep E low for longer between pulses."},
    {Rule::EHigh, "e-high", Scope::Parallel, Timing::EHigh,
     "E stays high for at least this",
     "{0} was high for {1}",
     "E    __/---------\\__\n"
     "       |<------->|\n",
     "E is high for one clock, or for a delay loop that the compiler removed or a faster clock shortened.",
     "Time the pulse with a counter or delay that is derived from the clock frequency."},
    {Rule::ELow, "e-low", Scope::Parallel, Timing::ELow,
     "E stays low for at least this",
     "{0} was low for {1}",
     "E    --\\_________/--\n"
     "       |<------->|\n",
     "The second nibble starts as soon as the first has ended.",
     "Keep E low for longer between pulses."},
    {Rule::AddrSetup, "addr-setup", Scope::Parallel, Timing::AddrSetup,
     "RS and R/W settle this long before E rises",
     "{0} settled {1} before E rose",
     "RS   ==X============\n"
     "E    _________/-----\n"
     "       |<---->|\n",
     "RS or R/W is set in the same state, port write or backpack byte that raises E.",
     "Set RS and R/W first, and raise E in a later step."},
    {Rule::AddrHold, "addr-hold", Scope::Parallel, Timing::AddrHold,
     "RS and R/W stay this long after E falls",
     "{0} changed {1} after E fell",
     "E    --\\____________\n"
     "RS   =========X=====\n"
     "       |<---->|\n",
     "RS or R/W moves on to the next transfer in the same step that drops E.",
     "Drop E first, and change RS and R/W in a later step."},
    {Rule::DataSetup, "data-setup", Scope::Parallel, Timing::DataSetup,
     "DB settles this long before E falls in a write",
     "{0} settled {1} before E fell",
     "DB   ==X============\n"
     "E    ---------\\_____\n"
     "       |<---->|\n",
     "The data comes late from a memory or a pipeline, or E is short.",
     "Put the data on DB before E rises, or keep E high for longer."},
    {Rule::DataHold, "data-hold", Scope::Parallel, Timing::DataHold,
     "DB stays this long after E falls in a write",
     "{0} changed {1} after E fell",
     "E    --\\____________\n"
     "DB   =========X=====\n"
     "       |<---->|\n",
     "The data changes in the same clock, port write or backpack byte that drops E.",
     "Drop E first, and change DB in a later step."},
    {Rule::EEdge, "e-edge", Scope::Parallel, Timing::EEdge,
     "E rises and falls within this; checked only when --edge states it",
     "{0} takes {1} to rise and fall",
     "              .-----\n"
     "E    _____.-''\n"
     "         |<-->|\n",
     "A long cable, a series resistor, a slow level shifter or a weak output drives E.",
     "Drive E harder, or buffer it near the module.",
     Severity::Error, true},
    {Rule::ReadDelay, "read-delay", Scope::Parallel, Timing::ReadDelay,
     "read data is valid within this of E's rise, and E stays high until it is",
     "read data settled {1} after E rose",
     "E    __/------------\\_\n"
     "DB   --<?????X======>-\n"
     "       |<--->|\n",
     "The module, or the bench's model of it, is slower than its datasheet, or the bus is heavily loaded. "
     "In a simulation lcdsim's model answers with wrong data until this time, so a master that samples "
     "early reads rubbish.",
     "Sample DB just before E falls; check the supply and the load on DB.",
     Severity::Error, true},
    {Rule::AddrStable, "addr-stable", Scope::Parallel, {},
     "RS and R/W do not change while E is high",
     "{0} changed while E was high",
     "E    __/---------\\__\n"
     "RS   =======X=======\n",
     "E idles high, or is a free-running clock whose rise moves the state machine.",
     "Change RS and R/W only while E is low."},
    {Rule::Busy, "busy", Scope::AnyBus, {},
     "a transfer waits until the last instruction is done",
     "",
     "E    _/-\\___________/-\\_\n"
     "BF   ___/-------------------\\__\n"
     "        |<----------------->|\n",
     "One wait serves every instruction although clear and home take forty times as long; a loop that "
     "loads CGRAM has no wait; or the wait has no margin for a slow oscillator.",
     "Wait for the longest time that the instruction can take, or poll the busy flag."},
    {Rule::BusyGuard, "busy-guard", Scope::Parallel, Timing::BusyGuard,
     "after polling, E falls no sooner than half an oscillator period after the flag went low",
     "E fell {1} after the busy flag went low",
     "BF   --\\____________\n"
     "E    _____/---\\_____\n"
     "       |<---->|\n",
     "The master writes as soon as it has read a low busy flag.",
     "Wait half a period of the slowest oscillator after the flag is seen low."},
    {Rule::PowerOn, "power-on", Scope::AnyBus, Timing::PowerOn,
     "the first write waits this long after power-on",
     "a write came {1} after power-on",
     "VDD  __/-----------------\n"
     "E    _______________/-\\__\n"
     "       |<------------>|\n",
     "The wait is the HD44780U's 15 ms, which other controllers exceed, or the design counts on the time "
     "that an FPGA takes to load.",
     "Wait longer before the first write; 50 ms suits every built-in module."},
    {Rule::Contention, "contention", Scope::AnyBus, {},
     "only one side drives a line at a time",
     "",
     "E       __/-------\\__\n"
     "master  =======>-----\n"
     "module  --<========>-\n",
     "DB is a plain output, R/W is left high after polling, both controllers are read at once, or SDA is "
     "driven high during an acknowledge.",
     "Release DB for as long as R/W is high, and only ever pull SDA low."},
    {Rule::Unknown, "unknown", Scope::AnyBus, {},
     "no pin is X or Z while the module uses it",
     "{0} was {1} while the module used it",
     "E    __/-------\\__\n"
     "DB   ====XXXXXXXXX\n",
     "A register has no reset, two outputs fight, or DB is still released in a write.",
     "Reset the register, and enable DB's drivers for every write."},
    {Rule::Nibble, "nibble", Scope::Parallel, {},
     "RS and R/W are the same for both halves of a byte",
     "{0} differed between the two halves of a byte: a nibble has slipped",
     "E    __/-\\___/-\\__\n"
     "RS   ______/------\n",
     "A pulse too many or too few, such as a busy flag read with one pulse, has paired each low nibble "
     "with the next high one.",
     "Give every byte two pulses, reads too; send single nibbles only for 3, 3, 3, 2 at the start."},
    {Rule::BusWidth, "bus-width", Scope::AnyBus, {},
     "DL suits the wiring: 0 on four wires, 1 on I2C and SPI",
     "", "",
     "The initialisation was copied from a driver for another bus.",
     "On four wires send the nibbles 3, 3, 3, 2 and then function set 28h; on I2C and SPI send 38h."},
    {Rule::Address, "address", Scope::AnyBus, {},
     "a DDRAM address is 00-4F on one line, 00-27 or 40-67 on two",
     "", "",
     "The second row is taken to start at 28h, or the controller is still in one-line mode.",
     "Start the second row at 40h (instruction C0h), and set N in the function set.",
     Severity::Warning},
    {Rule::StaleRead, "stale-read", Scope::Parallel, {},
     "an address set or cursor shift comes between a write and a read of data",
     "", "",
     "A read returns the data register, which only an address set, a cursor shift or a read loads.",
     "Set the address just before the first read.",
     Severity::Warning},
    {Rule::ReadData, "read-data", Scope::Parallel, {},
     "a read in a recording gives what the model gives",
     "", "",
     "The module missed an earlier write, a probe is on the wrong line, or the bench has no module in it.",
     "Cure earlier findings first; then check the DB wiring."},
    {Rule::I2cPeriod, "i2c-period", Scope::I2c, Timing::I2cPeriod,
     "SCL rises no sooner than this after its last rise",
     "SCL rose again {1} after its last rise",
     "SCL  __/-----\\_____/--\n"
     "       |<--------->|\n",
     "The bus runs at 400 kHz, and the PCF8574 is rated for 100 kHz; or the divider rounds down.",
     "Lower the SCL frequency."},
    {Rule::I2cLow, "i2c-low", Scope::I2c, Timing::I2cLow,
     "SCL stays low for at least this",
     "SCL was low for {1}",
     "SCL  --\\_______/--\n"
     "       |<----->|\n",
     "SCL is too fast, or is a square wave at 400 kHz, whose low half is 50 ns short.",
     "Keep SCL low for longer."},
    {Rule::I2cHigh, "i2c-high", Scope::I2c, Timing::I2cHigh,
     "SCL stays high for at least this",
     "SCL was high for {1}",
     "SCL  __/-------\\__\n"
     "       |<----->|\n",
     "SCL is too fast, or is high for one quarter of its period.",
     "Keep SCL high for longer."},
    {Rule::I2cStartHold, "i2c-start-hold", Scope::I2c, Timing::I2cStartHold,
     "SCL stays high this long after a start",
     "SCL fell {1} after the start",
     "SDA  --\\__________\n"
     "SCL  ---------\\___\n"
     "       |<---->|\n",
     "The start takes a quarter of a bit time.",
     "Wait half a bit time between dropping SDA and dropping SCL."},
    {Rule::I2cStartSetup, "i2c-start-setup", Scope::I2c, Timing::I2cStartSetup,
     "SCL is high this long before a repeated start",
     "the repeated start came {1} after SCL rose",
     "SCL  __/----------\n"
     "SDA  ---------\\___\n"
     "       |<---->|\n",
     "The repeated start takes a quarter of a bit time.",
     "Wait half a bit time between raising SCL and dropping SDA."},
    {Rule::I2cDataSetup, "i2c-data-setup", Scope::I2c, Timing::I2cDataSetup,
     "SDA settles this long before SCL rises",
     "SDA settled {1} before SCL rose",
     "SDA  ==X==========\n"
     "SCL  _________/---\n"
     "       |<---->|\n",
     "SDA and SCL change in the same step.",
     "Change SDA in the middle of SCL's low time."},
    {Rule::I2cStopSetup, "i2c-stop-setup", Scope::I2c, Timing::I2cStopSetup,
     "SCL is high this long before a stop",
     "the stop came {1} after SCL rose",
     "SCL  __/----------\n"
     "SDA  _________/---\n"
     "       |<---->|\n",
     "The stop takes a quarter of a bit time.",
     "Wait half a bit time between raising SCL and releasing SDA."},
    {Rule::I2cBusFree, "i2c-bus-free", Scope::I2c, Timing::I2cBusFree,
     "the bus is free this long between a stop and a start",
     "the start came {1} after the stop",
     "SCL  -------------\n"
     "SDA  __/------\\___\n"
     "       |<---->|\n",
     "The next transaction starts as soon as the last has stopped.",
     "Stay idle for half a bit time after each stop."},
    {Rule::I2cAck, "i2c-ack", Scope::I2c, {},
     "the module is addressed, and acknowledges",
     "", "",
     "The address is that of another device, or was shifted left twice; or the master reads a module "
     "that can only be written.",
     "Send the 7-bit address that the module is strapped to, followed by the R/W bit."},
    {Rule::SpiPeriod, "spi-period", Scope::Spi, Timing::SpiPeriod,
     "SCL rises no sooner than this after its last rise",
     "SCL rose again {1} after its last rise",
     "SCL  __/-----\\_____/--\n"
     "       |<--------->|\n",
     "SCL is too fast.",
     "Lower the SCL frequency."},
    {Rule::SpiHigh, "spi-high", Scope::Spi, Timing::SpiHigh,
     "SCL stays high for at least this",
     "SCL was high for {1}",
     "SCL  __/-------\\__\n"
     "       |<----->|\n",
     "SCL is too fast, or is a one-clock strobe.",
     "Keep SCL high for longer."},
    {Rule::SpiLow, "spi-low", Scope::Spi, Timing::SpiLow,
     "SCL stays low for at least this",
     "SCL was low for {1}",
     "SCL  --\\_______/--\n"
     "       |<----->|\n",
     "SCL is too fast, or is a one-clock strobe.",
     "Keep SCL low for longer."},
    {Rule::SpiDataSetup, "spi-data-setup", Scope::Spi, Timing::SpiDataSetup,
     "SDA settles this long before SCL rises",
     "SDA settled {1} before SCL rose",
     "SDA  ==X==========\n"
     "SCL  _________/---\n"
     "       |<---->|\n",
     "The master shifts on the edge on which the module samples.",
     "Use SPI mode 3: change SDA as SCL falls."},
    {Rule::SpiDataHold, "spi-data-hold", Scope::Spi, Timing::SpiDataHold,
     "SDA stays this long after SCL rises",
     "SDA changed {1} after SCL rose",
     "SCL  __/----------\n"
     "SDA  =========X===\n"
     "       |<---->|\n",
     "The master shifts one clock after it raises SCL.",
     "Use SPI mode 3: change SDA as SCL falls."},
    {Rule::SpiRsSetup, "spi-rs-setup", Scope::Spi, Timing::SpiRsSetup,
     "RS settles this long before a byte's last rise of SCL",
     "RS settled {1} before the last bit was taken",
     "RS   ==X==========\n"
     "SCL  _________/---\n"
     "       |<---->|\n",
     "RS is set late in the byte.",
     "Set RS before the first bit."},
    {Rule::SpiRsHold, "spi-rs-hold", Scope::Spi, Timing::SpiRsHold,
     "RS stays this long after a byte's last rise of SCL",
     "RS changed {1} after the last bit was taken",
     "SCL  __/----------\n"
     "RS   =========X===\n"
     "       |<---->|\n",
     "RS moves on to the next byte as the last bit goes out.",
     "Keep RS until CSB has risen."},
    {Rule::SpiCsSetup, "spi-cs-setup", Scope::Spi, Timing::SpiCsSetup,
     "CSB falls this long before SCL first rises",
     "SCL rose {1} after CSB fell",
     "CSB  --\\__________\n"
     "SCL  ---\\_____/---\n"
     "       |<---->|\n",
     "The clock starts with the select.",
     "Drop CSB half a bit time earlier."},
    {Rule::SpiCsHold, "spi-cs-hold", Scope::Spi, Timing::SpiCsHold,
     "CSB stays low this long after SCL last rises",
     "CSB rose {1} after SCL",
     "SCL  __/----------\n"
     "CSB  _________/---\n"
     "       |<---->|\n",
     "The select ends with the last bit.",
     "Raise CSB half a bit time later."},
    {Rule::SpiCsHigh, "spi-cs-high", Scope::Spi, Timing::SpiCsHigh,
     "CSB stays high for at least this",
     "CSB was high for {1}",
     "CSB  __/-------\\__\n"
     "       |<----->|\n",
     "CSB is high for one clock between bytes.",
     "Keep CSB high for longer."},
    {Rule::ShortByte, "short-byte", Scope::Serial, {},
     "a serial byte has all eight bits",
     "", "",
     "The bit counter is off by one, CSB rises early, or SDA moves while SCL is high and makes a start or stop.",
     "Send eight bits, and change SDA only while SCL is low."},
    {Rule::NoTraffic, "no-traffic", Scope::AnyBus, {},
     "something is written to the module",
     "", "",
     "The design is held in reset or waits for an input, the run is too short, or the pins are the wrong ones.",
     "Check the pins, the reset level and the held inputs, or run for longer."},
    {Rule::Expect, "expect", Scope::AnyBus, {},
     "the glass shows the expected text",
     "", "",
     "The design writes other text or to another place, or the run ends before it is done.",
     "Compare the marked cells with the decoded transfers that --log lists."},
  };
  // clang-format on
  return kRules;
}

}  // namespace lcdsim

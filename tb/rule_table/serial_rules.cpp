// The rules of I2C and SPI.
#include "tb/rule_table/tables.h"

namespace lcdsim {

std::vector<RuleInfo> serial_rules() {
  // clang-format off
  return {
    RuleInfo{Rule::I2cPeriod, "i2c-period", Scope::I2c, Timing::I2cPeriod,
     "SCL rises no sooner than this after its last rise",
     "SCL rose again {1} after its last rise",
     "SCL  __/-----\\_____/--\n"
     "       |<--------->|\n",
     "The bus runs at 400 kHz, and the PCF8574 is rated for 100 kHz; or the divider rounds down.",
     "Lower the SCL frequency."}
     .fix("make each {scl} period {more} longer"),

    RuleInfo{Rule::I2cLow, "i2c-low", Scope::I2c, Timing::I2cLow,
     "SCL stays low for at least this",
     "SCL was low for {1}",
     "SCL  --\\_______/--\n"
     "       |<----->|\n",
     "SCL is too fast, or is a square wave at 400 kHz, whose low half is 50 ns short.",
     "Keep SCL low for longer."}
     .fix("keep {scl} low {more} longer"),

    RuleInfo{Rule::I2cHigh, "i2c-high", Scope::I2c, Timing::I2cHigh,
     "SCL stays high for at least this",
     "SCL was high for {1}",
     "SCL  __/-------\\__\n"
     "       |<----->|\n",
     "SCL is too fast, or is high for one quarter of its period.",
     "Keep SCL high for longer."}
     .fix("keep {scl} high {more} longer"),

    RuleInfo{Rule::I2cStartHold, "i2c-start-hold", Scope::I2c, Timing::I2cStartHold,
     "SCL stays high this long after a start",
     "SCL fell {1} after the start",
     "SDA  --\\__________\n"
     "SCL  ---------\\___\n"
     "       |<---->|\n",
     "The start takes a quarter of a bit time.",
     "Wait half a bit time between dropping SDA and dropping SCL."}
     .fix("after {sda} falls for a start, keep {scl} high {more} longer"),

    RuleInfo{Rule::I2cStartSetup, "i2c-start-setup", Scope::I2c, Timing::I2cStartSetup,
     "SCL is high this long before a repeated start",
     "the repeated start came {1} after SCL rose",
     "SCL  __/----------\n"
     "SDA  ---------\\___\n"
     "       |<---->|\n",
     "The repeated start takes a quarter of a bit time.",
     "Wait half a bit time between raising SCL and dropping SDA."}
     .fix("for a repeated start, pull {sda} low {more} later"),

    RuleInfo{Rule::I2cDataSetup, "i2c-data-setup", Scope::I2c, Timing::I2cDataSetup,
     "SDA settles this long before SCL rises",
     "SDA settled {1} before SCL rose",
     "SDA  ==X==========\n"
     "SCL  _________/---\n"
     "       |<---->|\n",
     "SDA and SCL change in the same step.",
     "Change SDA in the middle of SCL's low time."}
     .fix("drive {sda} {more} earlier, or raise {scl} {more} later"),

    RuleInfo{Rule::I2cStopSetup, "i2c-stop-setup", Scope::I2c, Timing::I2cStopSetup,
     "SCL is high this long before a stop",
     "the stop came {1} after SCL rose",
     "SCL  __/----------\n"
     "SDA  _________/---\n"
     "       |<---->|\n",
     "The stop takes a quarter of a bit time.",
     "Wait half a bit time between raising SCL and releasing SDA."}
     .fix("for a stop, release {sda} {more} later"),

    RuleInfo{Rule::I2cBusFree, "i2c-bus-free", Scope::I2c, Timing::I2cBusFree,
     "the bus is free this long between a stop and a start",
     "the start came {1} after the stop",
     "SCL  -------------\n"
     "SDA  __/------\\___\n"
     "       |<---->|\n",
     "The next transaction starts as soon as the last has stopped.",
     "Stay idle for half a bit time after each stop."}
     .fix("wait {more} longer between a stop and the next start"),

    RuleInfo{Rule::I2cAck, "i2c-ack", Scope::I2c, {},
     "the module is addressed, and acknowledges",
     "", "",
     "The address is that of another device, or was shifted left twice; or the master reads a module "
     "that can only be written.",
     "Send the 7-bit address that the module is strapped to, followed by the R/W bit."}
     .fix(Cause::WriteOnly, "send the address with its R/W bit 0, and wait instead of polling"),

    RuleInfo{Rule::SpiPeriod, "spi-period", Scope::Spi, Timing::SpiPeriod,
     "SCL rises no sooner than this after its last rise",
     "SCL rose again {1} after its last rise",
     "SCL  __/-----\\_____/--\n"
     "       |<--------->|\n",
     "SCL is too fast.",
     "Lower the SCL frequency."}
     .fix("make each {scl} period {more} longer"),

    RuleInfo{Rule::SpiHigh, "spi-high", Scope::Spi, Timing::SpiHigh,
     "SCL stays high for at least this",
     "SCL was high for {1}",
     "SCL  __/-------\\__\n"
     "       |<----->|\n",
     "SCL is too fast, or is a one-clock strobe.",
     "Keep SCL high for longer."}
     .fix("keep {scl} high {more} longer"),

    RuleInfo{Rule::SpiLow, "spi-low", Scope::Spi, Timing::SpiLow,
     "SCL stays low for at least this",
     "SCL was low for {1}",
     "SCL  --\\_______/--\n"
     "       |<----->|\n",
     "SCL is too fast, or is a one-clock strobe.",
     "Keep SCL low for longer."}
     .fix("keep {scl} low {more} longer"),

    RuleInfo{Rule::SpiDataSetup, "spi-data-setup", Scope::Spi, Timing::SpiDataSetup,
     "SDA settles this long before SCL rises",
     "SDA settled {1} before SCL rose",
     "SDA  ==X==========\n"
     "SCL  _________/---\n"
     "       |<---->|\n",
     "The master shifts on the edge on which the module samples.",
     "Use SPI mode 3: change SDA as SCL falls."}
     .fix("drive {sda} {more} earlier, or raise {scl} {more} later"),

    RuleInfo{Rule::SpiDataHold, "spi-data-hold", Scope::Spi, Timing::SpiDataHold,
     "SDA stays this long after SCL rises",
     "SDA changed {1} after SCL rose",
     "SCL  __/----------\n"
     "SDA  =========X===\n"
     "       |<---->|\n",
     "The master shifts one clock after it raises SCL.",
     "Use SPI mode 3: change SDA as SCL falls."}
     .fix("hold {sda} {more} longer after {scl} rises"),

    RuleInfo{Rule::SpiRsSetup, "spi-rs-setup", Scope::Spi, Timing::SpiRsSetup,
     "RS settles this long before a byte's last rise of SCL",
     "RS settled {1} before the last bit was taken",
     "RS   ==X==========\n"
     "SCL  _________/---\n"
     "       |<---->|\n",
     "RS is set late in the byte.",
     "Set RS before the first bit."}
     .fix("drive {rs} {more} earlier"),

    RuleInfo{Rule::SpiRsHold, "spi-rs-hold", Scope::Spi, Timing::SpiRsHold,
     "RS stays this long after a byte's last rise of SCL",
     "RS changed {1} after the last bit was taken",
     "SCL  __/----------\n"
     "RS   =========X===\n"
     "       |<---->|\n",
     "RS moves on to the next byte as the last bit goes out.",
     "Keep RS until CSB has risen."}
     .fix("hold {rs} {more} longer after the last rise of {scl}"),

    RuleInfo{Rule::SpiCsSetup, "spi-cs-setup", Scope::Spi, Timing::SpiCsSetup,
     "CSB falls this long before SCL first rises",
     "SCL rose {1} after CSB fell",
     "CSB  --\\__________\n"
     "SCL  ---\\_____/---\n"
     "       |<---->|\n",
     "The clock starts with the select.",
     "Drop CSB half a bit time earlier."}
     .fix("lower {csb} {more} earlier"),

    RuleInfo{Rule::SpiCsHold, "spi-cs-hold", Scope::Spi, Timing::SpiCsHold,
     "CSB stays low this long after SCL last rises",
     "CSB rose {1} after SCL",
     "SCL  __/----------\n"
     "CSB  _________/---\n"
     "       |<---->|\n",
     "The select ends with the last bit.",
     "Raise CSB half a bit time later."}
     .fix("raise {csb} {more} later"),

    RuleInfo{Rule::SpiCsHigh, "spi-cs-high", Scope::Spi, Timing::SpiCsHigh,
     "CSB stays high for at least this",
     "CSB was high for {1}",
     "CSB  __/-------\\__\n"
     "       |<----->|\n",
     "CSB is high for one clock between bytes.",
     "Keep CSB high for longer."}
     .fix("keep {csb} high {more} longer between bytes"),

    RuleInfo{Rule::ShortByte, "short-byte", Scope::Serial, {},
     "a serial byte has all eight bits",
     "", "",
     "The bit counter is off by one, CSB rises early, or SDA moves while SCL is high and makes a start or stop.",
     "Send eight bits, and change SDA only while SCL is low."}
     .fix("send all eight bits, and change {sda} only while {scl} is low")
     .fix(Cause::EarlyDeselect, "keep {csb} low for eight rises of {scl}")
     .only_where([](const Corner& corner) { return is_i2c(corner.bus) || !has_backpack(corner.bus); }),
  };
  // clang-format on
}

}  // namespace lcdsim

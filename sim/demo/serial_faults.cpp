// How the demo's master is made to break each rule on I2C and SPI.
#include <algorithm>

#include "sim/demo/sabotage.h"

namespace lcdsim {
namespace {

// Frames of the master's initialisation, counted from 1.

constexpr int kFunctionSetFrame = 5;
constexpr int kDisplayOffFrame = 6;  // The one that a cold module can do without.

/// The fewest clocks from the master's STOP to its next START.
constexpr std::int64_t kBetweenFrames = 6;

constexpr int kDlBit = 4;
constexpr int kBackpackRs = 0;
constexpr int kBackpackE = 2;
constexpr int kBackpackDb4 = 4;

/// The mask of a Flaw for one bit of a frame's byte. On I2C the address is byte 0, and bit -1 is
/// the acknowledge.
std::uint64_t frame_bit(int byte, int bit) { return std::uint64_t{1} << (9 * byte + 8 - bit); }
std::uint64_t frame_bits(int byte, int high, int low) {
  return 2 * frame_bit(byte, low) - frame_bit(byte, high);
}
std::uint64_t first_nibble(int bit) {
  return frame_bit(1, bit) | frame_bit(2, bit) | frame_bit(3, bit);
}

std::int64_t scl_low(const Sabotage& s) {
  return std::max(s.clocks("I2cLowNs"), s.clocks("I2cDataHoldNs") + s.clocks("I2cDataSetupNs"));
}

/// The rules of the parallel bus, as far as a backpack's slow bytes can break them. A write is the
/// address and five bytes: E low, high, low, high, low.
void break_behind_backpack(Sabotage& s) {
  Flaw& flaw = s.board.flaw;
  switch (s.rule) {
    case Rule::AddrSetup: flaw.sda_low = frame_bit(1, kBackpackRs); break;
    case Rule::AddrHold: flaw.sda_low = frame_bit(5, kBackpackRs); break;
    case Rule::DataHold: flaw.sda_low = frame_bits(5, 7, kBackpackDb4); break;
    case Rule::Nibble: flaw.sda_low = first_nibble(kBackpackRs); break;
    case Rule::AddrStable:
      flaw.sda_low = frame_bit(1, kBackpackRs);
      flaw.sda_high = frame_bit(1, kBackpackE);
      break;
    default:
      s.refuse(
          "a backpack drives all its pins, and moves them only once in a whole I2C byte; give "
          "--bus 4bit");
  }
}

/// The RW1063 gets a repeated START only where a STOP is left out. The clocks that the master takes
/// from one frame to the next are then its setup.
void shorten_start_setup(Sabotage& s) {
  s.add_clocks("I2cStartHoldNs", s.clocks("I2cPeriodNs"));
  if (has_backpack(s.board.bus)) {
    s.shorten("I2cStartSetupNs");
    return s.read_back();
  }
  s.set_clocks("I2cStopSetupNs", s.under_limit_at_least(kBetweenFrames + 1) - kBetweenFrames);
  s.set_clocks("I2cBusFreeNs", 1);
  s.board.flaw.sda_high = frame_bit(3, 7);
}

void shorten_spi_period(Sabotage& s) {
  const std::int64_t period = s.under_limit_at_least(2);
  s.set_clocks("SpiPeriodNs", period);
  s.set_clocks("SpiLowNs", period / 2);
  s.set_clocks("SpiHighNs", period / 2);
}

std::int64_t spi_high(const Sabotage& s) {
  return std::max(s.clocks("SpiHighNs"), s.clocks("SpiPeriodNs") - s.clocks("SpiLowNs"));
}

/// From CSB's fall to the first rise of SCL.
std::int64_t spi_setup(const Sabotage& s) {
  return std::max(s.clocks("SpiCsSetupNs"), s.clocks("SpiLowNs") + 1);
}

}  // namespace

void break_i2c(Sabotage& s) {
  Flaw& flaw = s.board.flaw;
  switch (s.rule) {
    case Rule::I2cPeriod:
      s.set_clocks("I2cPeriodNs", s.under_limit_at_least(scl_low(s) + 1));
      return s.set_clocks("I2cHighNs", 1);
    case Rule::I2cLow:
      s.add_clocks("I2cStartHoldNs", s.clocks("I2cPeriodNs"));
      return s.set_clocks("I2cLowNs", s.under_limit_at_least(s.clocks("I2cDataHoldNs") +
                                                             s.clocks("I2cDataSetupNs")));
    case Rule::I2cHigh:
      s.set_clocks("I2cLowNs", s.clocks("I2cPeriodNs"));
      return s.shorten("I2cHighNs");
    case Rule::I2cStartHold:
      s.add_clocks("I2cStartSetupNs", s.clocks("I2cPeriodNs"));
      return s.shorten("I2cStartHoldNs");
    case Rule::I2cStartSetup: return shorten_start_setup(s);
    case Rule::I2cDataSetup:
      s.shorten("I2cDataSetupNs");
      return s.set_clocks("I2cDataHoldNs", s.clocks("I2cLowNs"));
    case Rule::I2cStopSetup: return s.shorten("I2cStopSetupNs");
    case Rule::I2cBusFree:
      return s.set_clocks("I2cBusFreeNs", s.under_limit_at_least(kBetweenFrames));
    case Rule::I2cAck: s.board.master.at("I2cAddress") ^= 0x40; return;
    case Rule::ShortByte:
      flaw.frame = kDisplayOffFrame;
      flaw.scl_stuck = frame_bits(1, 3, -1);
      return;
    case Rule::BusWidth:
      if (s.board.bus == Bus::I2c) {
        flaw.frame = kFunctionSetFrame;
        flaw.sda_low = frame_bit(2, kDlBit);
      } else {
        flaw.sda_high = first_nibble(kBackpackDb4);
      }
      return;
    case Rule::Contention:
    case Rule::NoTraffic: return s.use_flaw();
    case Rule::Unknown:
      s.refuse("an I2C line has a pull-up, and Verilator has no X; give --bus 8bit");
    default: return break_behind_backpack(s);
  }
}

void break_spi(Sabotage& s) {
  const std::int64_t low = s.clocks("SpiLowNs");
  switch (s.rule) {
    case Rule::SpiPeriod: return shorten_spi_period(s);
    case Rule::SpiHigh:
      s.set_clocks("SpiLowNs", s.clocks("SpiPeriodNs"));
      return s.shorten("SpiHighNs");
    case Rule::SpiLow: return s.shorten("SpiLowNs");
    case Rule::SpiCsHold: return s.shorten("SpiCsHoldNs");
    case Rule::SpiDataSetup: return s.use_flaw(low - s.under_limit());
    case Rule::SpiDataHold:
      s.use_flaw(spi_high(s) - s.under_limit_at_least(1));
      return s.add_clocks("SpiCsHoldNs", s.board.flaw.clocks);
    case Rule::SpiRsSetup:
      return s.use_flaw(spi_setup(s) + 7 * (low + spi_high(s)) - s.under_limit());
    case Rule::SpiRsHold:
      s.use_flaw(s.clocks("SpiCsHoldNs"));
      s.add_clocks("SpiCsHighNs", s.board.flaw.clocks);
      return s.shorten("SpiCsHoldNs");
    case Rule::SpiCsSetup: return s.use_flaw(spi_setup(s) - s.under_limit_at_least(1));
    case Rule::SpiCsHigh: return s.use_flaw(s.under_limit_at_least(1));
    case Rule::ShortByte:
      s.board.flaw.frame = kDisplayOffFrame;
      s.board.flaw.scl_stuck = 0xF << 5;
      return;
    case Rule::BusWidth:
      s.board.flaw.frame = kFunctionSetFrame;
      s.board.flaw.sda_low = frame_bit(0, kDlBit);
      return;
    default: return s.use_flaw();
  }
}

}  // namespace lcdsim

// One LCD module as data: its glass, supply, oscillator and limits.
#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <lcdsim/pins.h>

#include "models/module/font.h"
#include "models/module/limit.h"

namespace lcdsim {

/// One row of the glass: the controller behind it and the DDRAM address of its first cell.
struct Row {
  int controller = 0;
  std::uint8_t address = 0;
};

struct Size {
  double width = 0;
  double height = 0;
};

/// How the module looks. Sizes are in millimetres and colours are 0xRRGGBB.
struct Look {
  std::string description;
  std::uint32_t background = 0;
  std::uint32_t dot_off = 0;
  std::uint32_t dot_on = 0;
  Size dot;
  Size dot_pitch;
  Size character_pitch;
  Size view;
};

struct Volts {
  double min = 0;
  double max = 0;
};

/// One supply column of the datasheet's timing tables.
struct Column {
  std::string name;
  Volts range;
  double typical = 0;  ///< The supply that stands for the column at sign-off.
  Limits limits;       ///< With those of the module's own I2C and SPI that differ at this supply.
};

struct Oscillator {
  Frequency nominal = Frequency::hertz(1);
  Frequency min = nominal;
  Frequency max = nominal;
  Origin range_origin = Origin::Assumed;
  std::string range_source;
};

/// A serial way in: its limits and, for I2C, the addresses that its straps can select.
struct Interface {
  Limits limits;
  std::vector<std::uint8_t> addresses;  ///< In rising order.
  bool ignores_dl = false;              ///< Otherwise a function set over it must have DL set.

  /// "0x20-0x27 or 0x38-0x3F"
  std::string address_ranges() const;
};

/// Whose instructions a controller has.
enum class InstructionSet : std::uint8_t { Hd44780, St7032 };
/// As a module file names them, in the order of InstructionSet.
constexpr std::array<std::string_view, 2> kInstructionSetNames = {"HD44780", "ST7032"};

/// The table of a module file that holds the limits of a bus with a backpack.
std::string backpack_table(Bus bus);

/// One LCD module, as its file describes it.
struct Module {
  std::string name;
  std::string controller;
  std::string file;  ///< Where it was read from; empty for a built-in module.
  InstructionSet instructions = InstructionSet::Hd44780;
  const Font* font = &Font::named("A00");
  int columns = 0;
  std::vector<Row> rows;
  /// On a glass of one row that is driven as two lines: the address of its right half.
  std::optional<std::uint8_t> right_half;
  Look look;
  Volts supply;
  double nominal_vdd = 0;
  Oscillator oscillator;
  std::vector<Column> supply_columns;  ///< Highest supply first.
  Limits execution;                    ///< At the nominal oscillator.
  Limits reset;                        ///< The waits of the initialisation by instruction.
  Time blink{};                        ///< Each half of a blink, at the nominal oscillator.
  bool parallel = true;                ///< Whether E and DB come out to its pins.
  std::optional<Interface> i2c;
  std::optional<Interface> spi;
  std::map<Bus, Interface> backpacks;

  int controllers() const;
  bool has_bus(Bus bus) const;
  /// Whether some of its glass shows only in two-line mode.
  bool has_second_line() const;
  /// "16x2"
  std::string glass_size() const;
};

}  // namespace lcdsim

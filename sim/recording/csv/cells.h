// Reads the value in one cell of a table.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "sim/recording/notation.h"
#include "sim/source/recording.h"

namespace lcdsim {

/// How a column writes its values.
enum class Radix : std::uint8_t {
  Text = 0,    ///< Anything, such as a voltage or a remark. Only a level can be read.
  Marked = 1,  ///< As in WaveForms, each cell says: h38, b111000, 56, or X for no value.
  Binary = 2,
  Octal = 8,
  Decimal = 10,
  Hex = 16,
};

/// From the names that Vivado and Saleae Logic use: "HEX", "UNSIGNED", "Bin".
std::optional<Radix> parse_radix(std::string_view name);

/// A cell as a change with no time or net yet; nothing if it is no value of that radix and width.
std::optional<RecordedEvent> parse_cell(std::string_view cell, Radix radix, int width);

/// What stands for a cell of text that cannot be read: X, which changes when the text does.
RecordedEvent unreadable_cell(std::string_view cell, int width);

/// The bits that a marked cell shows its column to have; nothing if it is no such value.
std::optional<int> marked_width(std::string_view cell);

/// A time such as "2024-03-01T12:00:00.000001250+00:00", from the start of 1970.
std::optional<Femtoseconds> parse_timestamp(std::string_view cell);

}  // namespace lcdsim

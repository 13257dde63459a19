// Reads the value in one cell of a table.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "sim/recording/notation.h"
#include "sim/source/recording.h"

namespace lcdsim {

/// How a column writes its values. Text may hold anything, such as a voltage or a remark; what
/// is not a level there is X.
enum class Radix : std::uint8_t { Text = 0, Binary = 2, Octal = 8, Decimal = 10, Hex = 16 };

/// From the names that Vivado and Saleae Logic use: "HEX", "UNSIGNED", "Bin".
std::optional<Radix> parse_radix(std::string_view name);

/// A cell as a change with no time or net yet; nothing if it is no value of that radix and width.
std::optional<RecordedEvent> parse_cell(std::string_view cell, Radix radix, int width);

/// A time such as "2024-03-01T12:00:00.000001250+00:00", from the start of 1970.
std::optional<Femtoseconds> parse_timestamp(std::string_view cell);

}  // namespace lcdsim

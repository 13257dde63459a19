// What the lines above a table's first row say of it.
#pragma once

#include <optional>
#include <vector>

#include "sim/recording/csv/cells.h"
#include "sim/recording/csv/lines.h"
#include "sim/source/recording.h"

namespace lcdsim {

struct CsvLayout {
  /// The column of a net.
  struct Column {
    std::size_t cell = 0;
    Radix radix = Radix::Binary;
  };
  /// What places a row in time.
  enum class Axis : std::uint8_t {
    Rows,        ///< Nothing: each row is a sample.
    Samples,     ///< The number of its sample.
    Seconds,     ///< A time, in the unit that `exponent` gives.
    Timestamps,  ///< A date and a time of day.
    Sigrok,      ///< A time that sigrok has rounded down to that unit.
  };

  RecordingHeader header;
  std::vector<Column> columns;
  char separator = ',';
  std::size_t cells = 0;
  std::size_t needed_cells = 0;  ///< Those after them are remarks, which may be empty.
  std::uint64_t first_row = 0;   ///< Its line number.
  Axis axis = Axis::Rows;
  std::size_t axis_cell = 0;
  int exponent = kFemtoDigits;
  std::optional<std::size_t> window_cell;  ///< Vivado's count of samples within a capture window.
};

/// Reads up to and including the first row of values. Throws Error.
CsvLayout read_layout(Lines& lines);

}  // namespace lcdsim

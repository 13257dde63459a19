// What the lines above a table's first row say of it.
#pragma once

#include <optional>
#include <vector>

#include "sim/recording/csv/cells.h"
#include "sim/recording/csv/lines.h"
#include "sim/recording/csv/time_axis.h"
#include "sim/source/recording.h"

namespace lcdsim {

struct CsvLayout {
  /// The column of a net.
  struct Column {
    std::size_t cell = 0;
    Radix radix = Radix::Binary;
    std::string why_unreadable = {};  ///< Where that is known of the whole column.
  };

  RecordingHeader header;
  std::vector<Column> columns;
  char separator = ',';
  std::size_t cells = 0;
  std::size_t needed_cells = 0;  ///< Those after them are remarks, which may be empty.
  std::uint64_t first_row = 0;   ///< Its line number.
  std::string comment_mark;
  TimeAxis axis;
  std::size_t axis_cell = 0;
  std::optional<std::size_t> window_cell;  ///< Vivado's count of samples within a capture window.
};

/// Reads the heading, and as many rows as it takes to tell what the columns hold. `given` is the
/// user's sample rate. Throws Error.
CsvLayout read_layout(Lines& lines, std::optional<Frequency> given);

}  // namespace lcdsim

// The top of a table, down to its first row of values.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include <lcdsim/units.h>

#include "sim/recording/csv/lines.h"

namespace lcdsim {

struct CsvHeading {
  using Row = std::vector<std::string>;

  char separator = ',';
  Row titles;
  Row subtitles;  ///< Radixes or units, if a row of them stands under the titles.
  Row first_row;
  std::optional<Frequency> rate;  ///< From a comment.
  bool by_sigrok = false;
  bool by_waveforms = false;
  std::string comment_mark;  ///< What those two tools have opened their comments with.
};

/// Reads up to and including the first row of values. Throws Error.
CsvHeading read_heading(Lines& lines);

/// Whether a line is a comment or sigrok-cli's META line, even if a spreadsheet has put it in
/// quotes.
bool is_comment(std::string_view line, std::string_view comment_mark);

/// The unit of a title such as "Time [s]" or "microseconds"; empty if it is a bare "Time".
std::optional<std::string> time_unit(const std::string& title);
/// Whether a title is that of a time or of the number of a sample.
bool is_axis_title(const std::string& title);

}  // namespace lcdsim

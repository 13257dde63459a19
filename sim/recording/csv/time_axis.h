// What places the rows of a table in time.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "sim/recording/csv/heading.h"
#include "sim/recording/notation.h"

namespace lcdsim {

struct TimeAxis {
  enum class Kind : std::uint8_t {
    Rows,        ///< Nothing: each row is a sample.
    Samples,     ///< The number of its sample.
    Seconds,     ///< A time, in the unit that `exponent` gives.
    Timestamps,  ///< A date and a time of day.
    Sigrok,      ///< A time that sigrok has rounded down to that unit.
  };

  Kind kind = Kind::Rows;
  int exponent = kFemtoDigits;
  std::optional<Frequency> rate = {};  ///< Where only the times themselves tell it.
  std::vector<std::string> notes = {};
};

/// The axis in column `cell`, going by its title and by the first rows. `given` is the user's
/// sample rate. Throws Error, at `place`, where a guess could stretch or shrink the times.
TimeAxis read_time_axis(const CsvHeading& heading, std::size_t cell,
                        const std::vector<CsvHeading::Row>& first_rows,
                        std::optional<Frequency> given, const std::string& place);

}  // namespace lcdsim

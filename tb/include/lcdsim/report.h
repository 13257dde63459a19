// What a user's own bench asks of the judge, and what it gets back.
#pragma once

#include <cstdint>
#include <optional>
#include <ostream>
#include <string>
#include <vector>

#include <lcdsim/units.h>

namespace lcdsim {

/// What a run is held to, beyond the module's limits. Set the members by name: a later release may
/// add more.
struct CheckOptions {
  std::vector<std::string> expect;  ///< The last screen's rows from the top, as for --expect.
  std::vector<std::string> waive;   ///< As for --waive: "RULE[@FROM..TO][:REASON]".
  bool strict = false;              ///< As --strict: warnings fail.
  std::optional<Time> edge = {};    ///< As for --edge: the rise and fall time of E on the board.
};

/// The outcome of a run in your own bench.
struct Report {
  /// One cause, however often it repeated.
  struct Finding {
    std::string rule;      ///< Such as "data-setup".
    std::string severity;  ///< "error", "warning" or "waived".
    Time time{};           ///< Of the first violation.
    std::uint64_t count = 0;
    std::string text;  ///< As the terminal shows it, with its waveform and fix.
  };

  bool passed = false;
  std::vector<std::string> screen;  ///< A UTF-8 string a row.
  std::uint64_t transfers = 0;
  std::vector<Finding> findings;
  std::string text;  ///< What `lcdsim run` would print.
  std::string json;  ///< What --json would write.
};

inline std::ostream& operator<<(std::ostream& out, const Report& report) {
  return out << report.text;
}

}  // namespace lcdsim

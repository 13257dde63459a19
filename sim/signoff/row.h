// One line of the sign-off table.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "sim/signoff/run_summary.h"

namespace lcdsim {

struct SignoffRow {
  enum class Status : std::uint8_t {
    Pass,
    Fail,
    Info,     ///< A measurement, which neither passes nor fails.
    Skipped,  ///< It does not apply.
    Undecided,
    NotRun,     ///< An interrupt came first.
    CannotRun,  ///< Its run ended with exit code 2.
  };

  std::string check;  ///< "corner", "warm start", "unreset state", "engines" or "clock range".
  std::string module;
  std::string condition;
  Status status = Status::NotRun;
  std::string detail = {};
  std::optional<RunSpec> spec = {};  ///< Of its run, if it has one.
  std::optional<RunSummary> run = {};
  std::optional<Frequency> highest_clock = {};
  bool needs_two_enables = false;  ///< With one, a run could pass and leave half the glass dark.
};

/// Takes the row's status and detail from its run.
void settle(SignoffRow& row, RunSummary run);
/// The same for the row that compares the engines, after a nominal run on the fast one.
void settle_engines(SignoffRow& row, RunSummary run);

}  // namespace lcdsim

#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "sim/signoff/child_run.h"

namespace lcdsim {

/// One line of the sign-off table.
struct SignoffRow {
  enum class Status : std::uint8_t {
    Pass,
    Fail,
    Info,       ///< A measurement, which neither passes nor fails.
    Skipped,    ///< It does not apply.
    NotRun,     ///< Ctrl-C came first.
    CannotRun,  ///< Its run ended with exit code 2.
  };

  std::string check;  ///< "corner", "warm start", "unreset state" or "clock range".
  std::string module;
  std::string condition;
  Status status = Status::NotRun;
  std::string detail = {};
  std::optional<Arguments> arguments = {};  ///< Of its run, if it has one.
  std::optional<ChildRun> run = {};
  std::optional<Frequency> highest_clock = {};
  bool needs_two_enables = false;  ///< With one, a run could pass and leave half the glass dark.
};

/// Takes the row's status and detail from its run.
void settle(SignoffRow& row, ChildRun run);

}  // namespace lcdsim

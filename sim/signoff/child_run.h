#pragma once

#include <array>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "sim/commands/command.h"
#include "tb/result.h"

namespace lcdsim {

/// What sign-off reads of one `lcdsim run`, a process of its own because SystemC elaborates once.
struct ChildRun {
  struct Measured {
    Rule rule = Rule::NoTraffic;
    bool exercised = false;
    bool waived = false;
    std::optional<Time> worst, limit, margin;
  };

  std::string command;             ///< To paste.
  std::optional<Verdict> verdict;  ///< None if it could not run.
  std::string messages;            ///< Its standard error: the report, or why it could not run.
  std::string json;

  std::string subject;
  Bus bus = Bus::Parallel8;
  std::vector<std::string> screen;
  std::vector<std::string> chosen;
  std::array<std::string, kPinCount> pin_names;
  std::vector<Measured> rules;
  std::vector<std::pair<Rule, std::string>> errors;  ///< The error findings, with their messages.
  std::map<Pin, PinWindow> windows;
  /// Each instruction and each mode, with whether it was used.
  std::vector<std::pair<std::string, bool>> instructions, modes;

  bool passed() const { return verdict == Verdict::Pass; }
  /// The rule, not waived, whose worst interval is the smallest multiple of its minimum.
  const Measured* tightest() const;
};

/// Runs `lcdsim run` with these flags and no project file, which they already include.
ChildRun run_child(const Arguments& arguments);

}  // namespace lcdsim

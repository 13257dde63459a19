// What sign-off keeps of one run. It is read from the run's JSON, wherever the run was made.
#pragma once

#include <array>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "sim/run/run_spec.h"
#include "tb/result.h"

namespace lcdsim {

struct RunSummary {
  struct Measured {
    Rule rule = Rule::NoTraffic;
    bool exercised = false;
    bool waived = false;
    std::optional<Time> worst, limit, margin;
  };

  using Messages = std::vector<std::pair<Rule, std::string>>;

  RunSpec spec;                    ///< What repeats it.
  std::optional<Verdict> verdict;  ///< None if it could not run.
  std::string trouble;             ///< Why it could not.
  std::string json;

  std::string subject;
  Bus bus = Bus::Parallel8;
  std::vector<std::string> screen;
  std::vector<std::string> chosen;
  std::optional<EngineUsed> engine;
  std::array<std::string, kPinCount> pin_names;
  std::vector<Measured> rules;
  Messages errors, warnings, undecided;  ///< Its findings.
  std::map<Pin, PinWindow> windows;
  /// Each instruction and each mode, with whether it was used.
  std::vector<std::pair<std::string, bool>> instructions, modes;

  bool passed() const { return verdict == Verdict::Pass; }
  /// The command that repeats it, to paste.
  std::string command() const;
  /// The rule, neither waived nor a mere warning, whose worst interval is the smallest multiple of
  /// its minimum.
  const Measured* tightest() const;
};

/// Of a run that this process made.
RunSummary summarise(const RunSpec& spec, const Result& result);

/// Makes the run in a process of its own, since one process has one SystemC kernel at a time.
/// Throws Interrupted.
RunSummary run_in_child(const RunSpec& spec);

}  // namespace lcdsim

#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <vector>

#include "sim/commands/command.h"
#include "tb/judge.h"

namespace lcdsim {

/// --json, --junit, --html, --vcd, --png and --log.
Flags output_flags();
/// --vcd-window, for the commands that simulate a design.
Flags design_trace_flags();

/// A stretch of a run, both ends included.
struct TimeWindow {
  Time from{};
  Time to{};
};

/// Everything that one run prints and writes.
class Outputs {
 public:
  /// Throws Error if a file cannot be written, is named twice, or is an input. The project file
  /// and a module file are inputs without being listed.
  Outputs(const Arguments& arguments, const std::vector<std::filesystem::path>& inputs);
  ~Outputs();

  /// The same check for inputs that come to light later, such as included files.
  void protect(const std::vector<std::filesystem::path>& inputs) const;

  /// Follows the run that will be reported. Call it once, before the first pin moves; `lcd` must
  /// outlive finish().
  void attach(Lcd& lcd, Judge& judge);

  /// Whether finish() has a use for the design's own signals,
  bool wants_design_trace() const;
  /// whether it wants only a part of them,
  bool limits_design_trace() const;
  /// and which: around the first finding or, with none, the last transfer.
  TimeWindow design_window(const Result& result) const;

  /// Prints the report and writes the files. `design_trace` is a VCD on the pins' time axis.
  ExitCode finish(const Result& result,
                  const std::optional<std::filesystem::path>& design_trace = {});

 private:
  class Parts;
  std::unique_ptr<Parts> parts_;
};

ExitCode exit_code(Verdict verdict);

}  // namespace lcdsim

// Everything that one run prints and writes.
#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "sim/output/output_spec.h"
#include "sim/output/wave/wave_file.h"
#include "tb/judge.h"

namespace lcdsim {

/// A stretch of a run, both ends included.
struct TimeWindow {
  Time from{};
  Time to{};
};

class Outputs {
 public:
  /// Throws Error if a file cannot be written, is named twice, or is an input.
  explicit Outputs(const OutputSpec& spec);
  ~Outputs();

  /// The same check for inputs that come to light later, such as included files.
  void protect(const std::vector<std::filesystem::path>& inputs) const;

  /// Follows a run from before its first pin moves, and forgets any earlier one. `lcd` must outlive
  /// finish().
  void attach(Lcd& lcd, Judge& judge);

  /// Where the design's own signals are wanted: around the first finding or, with none, the last
  /// transfer.
  TimeWindow design_window(const Result& result) const;

  /// Prints the report and writes the files.
  void finish(const Result& result, const WaveExtras& extras);

 private:
  class Parts;
  std::unique_ptr<Parts> parts_;
};

}  // namespace lcdsim

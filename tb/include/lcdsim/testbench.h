// The LCD and its judge for a plain C++ bench.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include <lcdsim/lcd_options.h>
#include <lcdsim/report.h>

namespace lcdsim {

/// A module, powered at time zero, and its checker, for a bench with no SystemC.
class Testbench {
 public:
  /// Throws Error for an option that cannot be used.
  explicit Testbench(const LcdOptions& lcd = {}, const CheckOptions& checks = {});
  ~Testbench();

  /// What the master drives from `time` on: Z where it lets go. Call it when a pin moves, or on
  /// every clock. Throws Error if time runs backwards or the run has been finished.
  void set_pins(Time time, const Pins& pins);

  /// What the module drives at `time`.
  Drive drive(Time time);
  /// When that may next change with no further pin change, for a bench that schedules events.
  std::optional<Time> next_drive_change() const;

  /// What the glass shows just before `time`: a UTF-8 string a row.
  std::vector<std::string> screen(Time time);

  /// Ends the run. A later call gives the same report.
  const Report& finish(Time end);

 private:
  struct Parts;
  std::unique_ptr<Parts> parts_;
};

}  // namespace lcdsim

// One simulation of a design on one board, from time zero, with a judged LCD on its pins.
#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <memory>
#include <optional>

#include "sim/output/progress.h"
#include "sim/run/judged_lcd.h"
#include "sim/run/run_spec.h"
#include "sim/run/simulate/traffic_watch.h"

namespace lcdsim {

class Cosimulation;
class RunLength;

/// How a design was when its run ended.
enum class Ending : std::uint8_t {
  AtWork,
  Repeating,  ///< It had long sent nothing but what it had sent before.
  Silent,     ///< It had sent nothing for seconds, though it may yet.
  AtRest,     ///< No pin would ever move again.
  Finished,   ///< It called $finish or $stop.
};

class EngineRun {
 public:
  /// The design, the spec and the outputs must outlive it. `print` hears what the design prints.
  /// The engine may have a run checked that `is_reported`. Throws Error.
  EngineRun(const Engine& design, Discovery board, const RunSpec& spec, Outputs& outputs,
            std::function<void(std::string_view)> print = {}, bool is_reported = false);

  /// Runs for the spec's time or else as RunLength says, but at least to `at_least`. It stops early
  /// once `enough` holds, or at an interrupt. Call it once. Throws Error if the design fails.
  void run(Progress& progress, Time at_least = {}, const std::function<bool()>& enough = {});

  const Engine& design() const { return design_; }
  const RunSpec& spec() const { return spec_; }
  const Discovery& board() const { return board_; }
  JudgedLcd& judged() { return judged_; }
  const JudgedLcd& judged() const { return judged_; }
  const TrafficWatch& traffic() const { return traffic_; }
  Time end() const { return end_; }
  Ending ending() const { return ending_; }
  /// What the result is to say of the design, and of why the run stopped.
  Subject describe() const;

  /// Runs it again to record the design's own signals: in `window` or, with none, around the
  /// changes of the pins. Returns what the user should know of the gaps, if there are any.
  std::optional<std::string> trace(const std::filesystem::path& file,
                                   std::optional<TimeWindow> window) const;

 private:
  void note_time_is_up(const RunLength& length, Time now);
  void advance(Cosimulation& both, Progress& progress, Time at_least,
               const std::function<bool()>& enough);

  const Engine& design_;
  Discovery board_;
  const RunSpec& spec_;
  std::unique_ptr<Simulation> simulation_;  ///< Until the run is over.
  std::vector<Frequency> clocks_;
  TrafficWatch traffic_;
  JudgedLcd judged_;
  bool is_overdue_ = false;   ///< Only the end of a redraw is awaited.
  bool was_hurried_ = false;  ///< The fast engine would have waited longer for text.
  Time end_{};
  std::vector<std::string> run_notes_;
  Ending ending_ = Ending::AtWork;
  std::optional<std::string> end_note_;  ///< Why it stopped, unless the user knows.
};

}  // namespace lcdsim

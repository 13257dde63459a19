// As much of a run as a browser can show quickly, in bounded memory: its start, its end, and the
// neighbourhood of each finding.
#pragma once

#include <set>
#include <tuple>

#include "tb/report/html/excerpt.h"
#include "tb/result.h"

namespace lcdsim {

class History : public LcdListener {
 public:
  struct Frame {
    Time time{};
    Screen screen;
  };
  /// A transfer, or a run of status reads that all gave the same.
  struct Line {
    Transfer transfer;
    std::uint64_t number = 0;  ///< Of the first, from zero.
    std::uint64_t count = 1;
  };

  explicit History(const Lcd& lcd);

  void on_pins(Time time, const Pins& pins) override;
  void on_drive(Time time, const Drive& drive) override;
  void on_transfer(const Transfer& transfer) override;
  void on_backlight(Time time) override { add_frame(time); }
  void note(const Violation& violation);

  const Excerpt<PinChange>& wave() const { return wave_; }
  const Excerpt<Line>& lines() const { return lines_; }
  const Excerpt<Frame>& frames() const { return frames_; }

 private:
  void add_frame(Time time);
  void add_wires(Time time);

  const Lcd& lcd_;
  Excerpt<PinChange> wave_;
  Excerpt<Line> lines_;
  Excerpt<Frame> frames_;
  std::set<std::tuple<Rule, Severity, Cause, PinMask>> causes_;
  std::uint64_t transfers_ = 0;
  Pins pins_;
  Drive drive_;
};

}  // namespace lcdsim

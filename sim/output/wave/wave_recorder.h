// Turns a run into signals: the pins, what the controller made of them, and a marker that rises
// each time a rule is broken.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "models/lcd.h"
#include "sim/output/wave/spool.h"
#include "sim/output/wave/wave_writer.h"
#include "sim/support/files.h"
#include "tb/result.h"

namespace lcdsim {

class WaveRecorder : public LcdListener {
 public:
  explicit WaveRecorder(const Lcd& lcd);

  void on_pins(Time time, const Pins& pins) override;
  void on_drive(Time time, const Drive& drive) override;
  void on_transfer(const Transfer& transfer) override;
  void note(const Violation& violation);
  void finish(Time end);

  const std::vector<WaveSignal>& signals() const { return signals_; }
  std::vector<Spool*> spools();
  /// An empty spool, for more signals.
  Spool& add_spool();

 private:
  struct ControllerSignals {
    std::uint32_t busy = 0;
    std::uint32_t address = 0;
    std::optional<std::uint32_t> nibble;
  };
  struct Marker {
    std::uint32_t id = 0;
    Spool* spool = nullptr;  ///< Its own, since some rules are judged a little late.
    std::optional<Time> falls;
  };

  std::uint32_t declare(WaveSignal signal);
  void declare_pins(const Corner& corner, bool behind_backpack);
  void move_to(Time time);
  void record_instant();
  void record_screen();
  void set(std::uint32_t id, const std::string& value);

  const Lcd& lcd_;
  TemporaryFolder folder_;
  std::vector<std::unique_ptr<Spool>> spools_;
  std::vector<WaveSignal> signals_;
  std::vector<std::optional<std::string>> values_;
  std::vector<std::pair<std::uint32_t, PinMask>> lanes_;
  std::uint32_t instruction_ = 0;
  std::vector<ControllerSignals> controllers_;
  std::vector<std::uint32_t> rows_;
  std::map<Rule, Marker> markers_;
  std::optional<Time> start_;
  Time now_{};
  Pins pins_;
  Drive drive_;
};

}  // namespace lcdsim

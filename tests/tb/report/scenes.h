#pragma once

#include <string>

#include "tests/support/master.h"

// Runs that several reports' tests share.

namespace lcdsim::test {

/// A design `top` on a 50 MHz clock, with ports lcd_e, lcd_rs, lcd_rw and lcd_db.
inline Subject design_subject() {
  Subject subject;
  subject.name = "top";
  subject.files = {"rtl/top.v"};
  subject.clock = Frequency::hertz(50'000'000);
  subject.pin_names = {"lcd_db[0]", "lcd_db[1]", "lcd_db[2]", "lcd_db[3]", "lcd_db[4]", "lcd_db[5]",
                       "lcd_db[6]", "lcd_db[7]", "lcd_rs",    "lcd_rw",    "lcd_e"};
  return subject;
}

/// Text that would end a string, a tag, a comment or a line in one format or another.
constexpr const char* kAwkwardName = "a</script><b>&\"'`%0A::\x1b[31m\n\xff]]>";
constexpr const char* kAwkwardRow = "</script>&\"`$end";

inline Subject awkward_subject() {
  Subject subject = design_subject();
  subject.name = subject.pin_names[static_cast<std::size_t>(Pin::E)] = kAwkwardName;
  subject.files = subject.notes = subject.chosen = {kAwkwardName};
  return subject;
}

inline Result finish_as(Bench& bench, const Subject& subject = design_subject()) {
  return bench.judge.finish(bench.wait({}).now, subject);
}

/// When write_late_data() first breaks its rule: the power-on wait and four instructions, of 5 us
/// each with waits of 3 x 100 us and 5 ms, and then 1 us of setup and 240 ns of E.
constexpr Time kLateDataTime = 50ms + 20us + 5300us + 1240ns;

/// Writes `text` with DB settling 60 ns before E falls, where WC1602A needs 80.
inline void write_late_data(Bench& bench, std::string_view text = "Hi") {
  bench.initialise();
  bench.strobe.high = 240ns;
  bench.strobe.data_setup = 60ns;
  bench.text(text);
}

inline Result late_data(const Criteria& criteria = {}) {
  Bench bench(setup_for("WC1602A"), criteria);
  write_late_data(bench);
  return finish_as(bench);
}

inline Result awkward_result() {
  Bench bench;
  write_late_data(bench, kAwkwardRow);
  return finish_as(bench, awkward_subject());
}

inline Result clean_run(std::string_view text = "Hi", const Criteria& criteria = {}) {
  Bench bench(setup_for("WC1602A"), criteria);
  bench.initialise().text(text);
  return finish_as(bench);
}

/// A legal run seen at 1 MHz, where an E pulse of one sample may have been any length under 2 us.
inline Result slow_capture() {
  LcdSetup setup = setup_for("WC1602A");
  setup.recorded = true;
  setup.sample_rate = Frequency::hertz(1'000'000);
  Bench bench(setup);
  bench.strobe = {2us, 1us, 3us, 2us};
  bench.initialise().text("Hi");
  return bench.finish();
}

}  // namespace lcdsim::test
